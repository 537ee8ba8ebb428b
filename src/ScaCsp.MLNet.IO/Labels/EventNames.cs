using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds the event labels of one file that a user's name stands for.</summary>
internal sealed partial class EventNames
{
    private readonly string _path;
    private readonly ILookup<string, string>[] _spellings;

    public EventNames(string path, IEnumerable<RecordingEvent> events)
    {
        _path = path;
        (string Label, string Alias)[] kinds = [.. events.Select(item => (item.Label, item.Alias ?? item.Label)).Distinct()];
        _spellings =
        [
            kinds.ToLookup(kind => kind.Label, kind => kind.Label),
            kinds.ToLookup(kind => Loose(kind.Label), kind => kind.Label),
            kinds.ToLookup(kind => Loose(kind.Alias), kind => kind.Label),
            kinds.ToLookup(kind => MarkerNumber().Match(kind.Alias).Groups[1].Value, kind => kind.Label),
        ];
    }

    /// <summary>Without case, spaces and Unicode form, so that "S  1" is "s1".</summary>
    public static string Loose(string name) =>
        string.Concat(Spelling.Decomposed(name).Where(c => !char.IsWhiteSpace(c))).TrimEnd('/').ToUpperInvariant();

    /// <summary>The label under the strictest spelling that has the name; null if none has.</summary>
    public string? Find(string name)
    {
        string[] labels = _spellings
            .Select((spelling, index) => spelling[index == 0 ? name : Loose(name)].Distinct().ToArray())
            .FirstOrDefault(found => found.Length > 0)
            ?? [];
        return labels.DistinctBy(Spelling.Key).Count() < 2
            ? labels.FirstOrDefault()
            : throw new ArgumentException(
                $"{_path}: the event name "
                    + $"{Wording.Quote(name)} could mean "
                    + $"{Wording.List(labels.Select(label => Wording.Quote(label)))}. Use one of these."
            );
    }

    /// <summary>BrainVision's stimulus and response codes: a letter and a number, padded to four characters.</summary>
    [GeneratedRegex("^[SR](?=.{3}$) *([0-9]+)$")]
    private static partial Regex MarkerNumber();
}
