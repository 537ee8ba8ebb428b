using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ScaCsp.MLNet.IO;

/// <summary>A stream of an XDF file: what its XML header says, and where its samples are.</summary>
internal sealed class XdfStream
{
    private static readonly string[] MarkerTypes = ["marker", "event", "stim", "trig"];

    private readonly XElement[] _channels;

    public XdfStream(InputFile file, ReadOnlySpan<byte> header)
    {
        XElement info;
        try
        {
            // A reader that is made so refuses DTDs.
            using var reader = XmlReader.Create(new StringReader(Encoding.UTF8.GetString(header).TrimEnd('\0')));
            info = XElement.Load(reader);
        }
        catch (XmlException damage)
        {
            throw file.Error($"the header of a stream is not sound XML. {Wording.ExportAgain}", damage);
        }
        (Name, Type) = (Text(info, "name"), Text(info, "type"));
        RecordingFormatException Unusable(string key) =>
            file.Error($"the stream {this} has {Wording.Quote(Text(info, key))} as its {key}. {Wording.ExportAgain}");
        Channels = TextDecoding.Number(Text(info, "channel_count")) is >= 1 and <= FileLimits.ValuesPerTrial and double count
            ? (int)count
            : throw Unusable("channel_count");
        Rate =
            TextDecoding.Number(Text(info, "nominal_srate")) is { } rate && (rate == 0 || FileLimits.IsSampleRate(rate))
                ? rate
                : throw Unusable("nominal_srate");
        Numbers = Text(info, "channel_format") switch
        {
            "string" => null,
            "int8" => new(NumberKind.Signed, 1),
            "int16" => new(NumberKind.Signed, 2),
            "int32" => new(NumberKind.Signed, 4),
            "int64" => new(NumberKind.Signed, 8),
            "float32" => new(NumberKind.Float, 4),
            "double64" => new(NumberKind.Float, 8),
            _ => throw Unusable("channel_format"),
        };
        _channels = [.. info.Elements("desc").Elements("channels").Elements("channel")];
    }

    public string Name { get; }

    public string Type { get; }

    public int Channels { get; }

    /// <summary>The rate that the device claims; 0 if samples come at any time.</summary>
    public double Rate { get; }

    /// <summary>How a value is stored; null for text.</summary>
    public NumberType? Numbers { get; }

    public long Samples { get; private set; }

    public List<(long Position, int Size, int Count)> Chunks { get; } = [];

    public List<ClockOffset> Offsets { get; } = [];

    public bool IsEeg => Type.ToUpperInvariant() is "EEG" or "EXG";

    public bool IsTypedAsMarkers => MarkerTypes.Any(word => Type.Contains(word, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<string> Labels => _channels.Select(channel => Text(channel, "label"));

    public Signal Signal(int index, double rate)
    {
        XElement? channel = _channels.ElementAtOrDefault(index);
        Signal signal = SignalTypes.Describe(
            index,
            Text(channel, "label"),
            Text(channel, "type"),
            Units.OfStream(Text(channel, "unit")),
            rate
        );
        return index >= KnownDevices.EegOfUnnamedStream(Channels, Rate, Type) && Labels.All(label => label.Length == 0)
            ? signal with
            {
                Kind = ChannelKind.Other,
            }
            : signal;
    }

    /// <summary>Notes a chunk, unless its bytes cannot hold that many samples.</summary>
    public bool TryAdd(long start, long end, int count)
    {
        if (count * (1 + (long)Channels * (Numbers?.Size ?? 2)) > end - start)
            return false;
        Chunks.Add((start, (int)(end - start), count));
        Samples += count;
        return true;
    }

    /// <summary>The bytes that the values of the sample at the front take; null if they are cut off.</summary>
    public int? SampleBytes(ReadOnlySpan<byte> bytes)
    {
        if (Numbers is { } type)
            return Channels * type.Size <= bytes.Length ? Channels * type.Size : null;
        ReadOnlySpan<byte> rest = bytes;
        for (int channel = 0; channel < Channels; channel++)
        {
            if (XdfFile.TakeLength(ref rest) is not { } length || length > rest.Length)
                return null;
            rest = rest[length..];
        }
        return bytes.Length - rest.Length;
    }

    public override string ToString() => Wording.Quote(Name);

    // XElement.Value would descend into any depth of nesting.
    private static string Text(XElement? parent, string name) => (parent?.Element(name)?.FirstNode as XText)?.Value.Trim() ?? "";
}
