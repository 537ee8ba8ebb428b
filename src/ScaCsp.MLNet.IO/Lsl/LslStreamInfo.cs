using System.Xml.Linq;

namespace ScaCsp.MLNet.IO;

/// <summary>A stream of Lab Streaming Layer, as its sender announces it.</summary>
public sealed record LslStreamInfo
{
    private const int MostStreams = 256;

    internal LslStreamInfo(XElement info)
    {
        (Name, Type, Host, Id) = (TextOf(info, "name"), TextOf(info, "type"), TextOf(info, "hostname"), TextOf(info, "uid"));
        SourceId = TextOf(info, "source_id");
        Channels = (int)Math.Clamp(TextDecoding.Number(TextOf(info, "channel_count")) ?? 0, 0, int.MaxValue);
        (SampleRate, IsText) = (
            TextDecoding.Number(TextOf(info, "nominal_srate")) ?? 0,
            TextOf(info, "channel_format") == "string"
        );
    }

    /// <summary>The name, which other streams may share.</summary>
    public string Name { get; }

    /// <summary>What the sender calls its content, such as <c>EEG</c> or <c>Markers</c>.</summary>
    public string Type { get; }

    /// <summary>The number of channels.</summary>
    public int Channels { get; }

    /// <summary>Samples per second; 0 if they come at any time, as markers do.</summary>
    public double SampleRate { get; }

    /// <summary>The sender's computer.</summary>
    public string Host { get; }

    /// <summary>Unique to this stream, and new each time that its sender starts.</summary>
    public string Id { get; }

    internal bool IsText { get; }

    internal bool IsSignal => !IsText && FileLimits.IsSampleRate(SampleRate) && Channels is > 0 and <= FileLimits.Channels;

    internal bool IsMarkers => SampleRate == 0 && Channels == 1 && !LslDecisions.IsOurs(SourceId);

    private string SourceId { get; }

    /// <summary>2 if its type says EEG, 1 if its type says nothing, and 0 for anything else.</summary>
    internal int Likelihood =>
        !IsSignal
            ? 0
            : Type.ToUpperInvariant() switch
            {
                "EEG" or "EXG" => 2,
                "" or "DATA" or "SIGNAL" => 1,
                _ => 0,
            };

    internal string Shape =>
        $"{(Type.Length > 0 ? Type : "no type")}, {Wording.Count(Channels, "channel")}"
        + (SampleRate > 0 ? Invariant($" at {SampleRate:0.###} Hz") : "");

    /// <summary>Asks the network for its streams, which takes a second.</summary>
    /// <exception cref="InvalidOperationException">liblsl is missing. The message says how to install it.</exception>
    public static IReadOnlyList<LslStreamInfo> FindAll()
    {
        var streams = new List<LslStreamInfo>();
        Visit("true()", minimum: 0, seconds: 1, (_, stream) => streams.Add(stream));
        return
        [
            .. streams
                .OrderBy(stream => stream.Name, StringComparer.Ordinal)
                .ThenBy(stream => stream.Type, StringComparer.Ordinal),
        ];
    }

    /// <summary>The name, the type, the channels and the rate.</summary>
    public override string ToString() => $"{Wording.Quote(Name)} ({Shape})";

    /// <summary>
    /// The one stream that is meant: by its name or its id if one is given, and of those the one that is EEG. Null if there is
    /// none.
    /// </summary>
    /// <exception cref="ArgumentException">Several could be meant.</exception>
    internal static LslStreamInfo? Choose(IReadOnlyList<LslStreamInfo> streams, string? name)
    {
        LslStreamInfo[] named =
        [
            .. streams.Where(stream =>
                stream.IsSignal && (name is null ? stream.Likelihood > 0 : stream.Name == name || stream.Id == name)
            ),
        ];
        LslStreamInfo[] likeliest = [.. named.Where(stream => stream.Likelihood == named.Max(other => other.Likelihood))];
        if (likeliest.Length < 2)
            return likeliest.FirstOrDefault();
        bool namesTell = likeliest.DistinctBy(stream => stream.Name).Count() == likeliest.Length;
        throw Errors.Argument(
            $"Several streams could be the EEG: "
                + $"{Wording.List(likeliest.Select(stream => namesTell ? $"{stream}" : $"{stream} with the id {stream.Id}"))}. "
                + $"Choose the raw signal{Setting.With("Lsl", namesTell ? likeliest[0].Name : likeliest[0].Id)}."
        );
    }

    /// <summary>Calls back with liblsl's description of each stream that answers, which is valid only during the call.</summary>
    internal static void Visit(string predicate, int minimum, double seconds, Action<nint, LslStreamInfo> visit)
    {
        LslNative.Require();
        nint[] infos = new nint[MostStreams];
        nint[] found = infos[..Math.Max(0, LslNative.Resolve(infos, MostStreams, predicate, minimum, seconds))];
        try
        {
            foreach (nint info in found)
            {
                if (XmlOf(info) is { } xml)
                    visit(info, new LslStreamInfo(xml));
            }
        }
        finally
        {
            Array.ForEach(found, LslNative.DestroyInfo);
        }
    }

    /// <summary>Null if the sender's text is no sound XML.</summary>
    internal static XElement? XmlOf(nint info)
    {
        try
        {
            // A reader that is made so refuses DTDs.
            using var reader = System.Xml.XmlReader.Create(
                new StringReader(LslNative.Taken(LslNative.GetXml(info))),
                new() { CheckCharacters = false }
            );
            return XElement.Load(reader);
        }
        catch (System.Xml.XmlException)
        {
            return null;
        }
    }

    internal static string TextOf(XElement? parent, string name) =>
        (parent?.Element(name)?.FirstNode as XText)?.Value.Trim() ?? "";
}
