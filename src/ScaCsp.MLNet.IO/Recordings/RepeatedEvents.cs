namespace ScaCsp.MLNet.IO;

/// <summary>Joins a trigger channel's events to those that a file has already, so that no cue gives two trials.</summary>
internal static class RepeatedEvents
{
    // An annotation is stamped by software, some time before or after the trigger arrives.
    private const double SameMomentSeconds = 0.1;

    // Events that recur are the experiment's cues, and not stray notes, if there is one for every so many triggers.
    private const int TriggersPerCue = 5;

    /// <summary>Unless <paramref name="isWanted"/>, triggers give way to a file's own cues, with a warning.</summary>
    public static void Merge(string channel, RecordingEvent[] triggers, bool isWanted, RecordingBuilder recording)
    {
        RecordingEvent[] known = [.. recording.Events.Where(item => double.IsFinite(item.Onset)).OrderBy(item => item.Onset)];
        double[] onsets = [.. known.Select(item => item.Onset)];
        string[][] beside = [.. triggers.Select(item => LabelsAround(known, onsets, item.Onset))];
        Dictionary<string, int> counts = known.CountBy(item => item.Label).ToDictionary();
        Dictionary<string, string> texts = TextsOfCodes(triggers, beside, counts);
        Dictionary<string, string> codes = texts.ToDictionary(pair => pair.Value, pair => pair.Key);
        recording.ChangeEvents(item => item with { Alias = item.Alias ?? codes.GetValueOrDefault(item.Label) });

        RecordingEvent[] added =
        [
            .. triggers
                .Select(item =>
                    texts.TryGetValue(item.Label, out string? text) ? item with { Label = text, Alias = item.Label } : item
                )
                .Where((item, index) => !beside[index].Contains(item.Label)),
        ];
        if (isWanted || TriggersPerCue * counts.Values.Where(count => count > 1).Sum() < triggers.Length)
        {
            // Beside a run of triggers, what is said only once is a remark.
            bool IsRemark(RecordingEvent item) =>
                item is { Role: EventRole.Cue, Alias: null }
                && counts.GetValueOrDefault(item.Label) == 1
                && !item.Label.All(char.IsDigit);
            if (added.Length >= TriggersPerCue)
                recording.ChangeEvents(item => IsRemark(item) ? item with { Role = EventRole.Note } : item);
            Array.ForEach(added, recording.AddEvent);
        }
        else if (added.Length > 0)
        {
            recording.Warn(
                ReadFindings.EventSource,
                $"left out {Wording.Count(added.Length, "event")} of channel {channel}, because the file has cues of its own. "
                    + $"Name it as the label column{Setting.Hint(nameof(ReadOptions.LabelColumn))} to use them."
            );
        }
    }

    private static string[] LabelsAround(RecordingEvent[] events, double[] onsets, double onset)
    {
        const int Most = 8;
        int found = Array.BinarySearch(onsets, onset - SameMomentSeconds);
        return
        [
            .. events
                .Skip(found < 0 ? ~found : found)
                .Take(Most)
                .TakeWhile(item => item.Onset <= onset + SameMomentSeconds)
                .Select(item => item.Label)
                .Distinct(),
        ];
    }

    /// <summary>A text stands for a code if each comes with the other more often than not.</summary>
    private static Dictionary<string, string> TextsOfCodes(
        RecordingEvent[] triggers,
        string[][] beside,
        Dictionary<string, int> texts
    )
    {
        Dictionary<string, int> codes = triggers.CountBy(item => item.Label).ToDictionary();
        var pairs = triggers.SelectMany((item, index) => beside[index].Select(text => (Code: item.Label, Text: text))).ToArray();
        Dictionary<string, int> codesOfText = pairs.Distinct().CountBy(pair => pair.Text).ToDictionary();
        return pairs
            .CountBy(pair => pair)
            .Where(pair => 2 * pair.Value > Math.Max(codes[pair.Key.Code], texts[pair.Key.Text]))
            .Select(pair => pair.Key)
            // One text beside several codes, such as "cue", says less than they do.
            .Where(pair => codesOfText[pair.Text] == 1 && !texts.ContainsKey(pair.Code))
            .DistinctBy(pair => pair.Code)
            .ToDictionary();
    }
}
