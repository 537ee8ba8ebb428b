using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds the events of one file that a user's name stands for.</summary>
internal sealed partial class EventNames
{
    private readonly string _path;
    private readonly EventKind[] _kinds;
    private readonly ILookup<string, EventKind>[] _spellings;

    public EventNames(string path, IEnumerable<RecordingEvent> events)
    {
        _path = path;
        _kinds = [.. events.Select(EventKind.Of).Distinct()];
        _spellings =
        [
            _kinds.ToLookup(kind => kind.Label),
            _kinds.ToLookup(kind => Loose(kind.Label)),
            _kinds.ToLookup(kind => Loose(kind.Alias)),
            _kinds.ToLookup(kind => MarkerNumber().Match(kind.Alias).Groups[1].Value),
        ];
    }

    public IReadOnlyList<EventKind> Kinds => _kinds;

    /// <summary>Without case, spaces and Unicode form, so that "S  1" is "s1".</summary>
    public static string Loose(string name) =>
        string.Concat(Spelling.Decomposed(name).Where(c => !char.IsWhiteSpace(c))).TrimEnd('/').ToUpperInvariant();

    /// <summary>The events under the strictest spelling that has the name; none if none has.</summary>
    public EventKind[] Find(string name)
    {
        EventKind[] kinds = _spellings
            .Select((spelling, index) => spelling[index == 0 ? name : Loose(name)].ToArray())
            .FirstOrDefault(found => found.Length > 0, []);
        string[] labels = [.. kinds.Select(kind => kind.Label).Distinct()];
        return labels.DistinctBy(Spelling.Key).Count() < 2
            ? kinds
            : throw new ArgumentException(
                $"{_path}: the event name {Wording.Quote(name)} could mean "
                    + $"{Wording.List(labels.Select(label => Wording.Quote(label)))}. Use one of these."
            );
    }

    /// <summary>As in MNE, "left" also selects "left/beep".</summary>
    public EventKind[] WithPart(string name) =>
        Array.FindAll(_kinds, kind => kind.Label.Split('/') is [_, _, ..] parts && parts.Select(Loose).Contains(Loose(name)));

    /// <summary>BrainVision's stimulus and response codes: a letter and a number, padded to four characters.</summary>
    [GeneratedRegex("^[SR](?=.{3}$) *([0-9]+)$")]
    private static partial Regex MarkerNumber();
}
