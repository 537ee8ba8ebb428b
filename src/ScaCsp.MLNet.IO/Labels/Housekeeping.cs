using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds the events that mark the steps of a run. Telling a beep from a cue beats chance, but decodes no task.</summary>
internal static partial class Housekeeping
{
    private const double Most = 0.8;

    /// <summary>Their labels, in order of first appearance.</summary>
    public static string[] Of(IReadOnlyList<RecordingEvent> events)
    {
        RecordingEvent[] cues = [.. events.Where(item => item.Role is EventRole.Cue or EventRole.Block)];
        string[] labels = [.. cues.Select(item => item.Label).Distinct()];
        if (labels.Count(IsStandardCue) >= 2)
            return Array.FindAll(labels, label => IsCode(label) && !IsStandardCue(label) && label != KnownDatasets.UnknownCue);

        RecordingEvent[] kept = Without(cues, label => Boundary().IsMatch(label), fewestClasses: 1);
        ILookup<string, RecordingEvent> kinds = cues.ToLookup(item => item.Label);
        // Something that lasts, or is called rest, is a state that one may want to decode.
        bool IsState(string label) =>
            Rest().IsMatch(label) || kinds[label].Any(item => item.Role == EventRole.Block || item.Duration >= Efforts.Shortest);
        kept = Without(kept, label => Prompt().IsMatch(label) && !IsState(label), fewestClasses: 2);
        kept = Without(kept, OnceAtTheEnds(kept).Contains, fewestClasses: 2);
        kept = Without(kept, label => !IsState(label) && ComesWithEveryCue(label, kept), fewestClasses: 2);
        return [.. labels.Except(kept.Select(item => item.Label))];
    }

    private static bool IsStandardCue(string label) => TextDecoding.Number(EventCodes.CodeOf(label)) is >= 769 and <= 780;

    private static bool IsCode(string label) => TextDecoding.Number(EventCodes.CodeOf(label)) is not null;

    private static RecordingEvent[] Without(RecordingEvent[] events, Func<string, bool> isStep, int fewestClasses)
    {
        HashSet<string> kept = [.. events.Select(item => item.Label).Distinct().Where(label => !isStep(label))];
        return kept.Count >= fewestClasses ? Array.FindAll(events, item => kept.Contains(item.Label)) : events;
    }

    private static string[] OnceAtTheEnds(RecordingEvent[] events)
    {
        var counts = events.CountBy(item => item.Label).ToDictionary();
        if (counts.Values.Count(count => count >= 3) < 2)
            return [];
        bool IsSingle(RecordingEvent item) => counts[item.Label] == 1;
        return [.. events.TakeWhile(IsSingle).Concat(Enumerable.Reverse(events).TakeWhile(IsSingle)).Select(item => item.Label)];
    }

    /// <summary>
    /// Whether there is about one of it from each event of the rarer kinds to the next. Classes take turns instead.
    /// </summary>
    private static bool ComesWithEveryCue(string label, RecordingEvent[] events)
    {
        double[] own = [.. events.Where(item => item.Label == label).Select(item => item.Onset + EventTiming.SameInstant)];
        if (own.Length < 6)
            return false;
        var counts = events.CountBy(item => item.Label).ToDictionary();
        RecordingEvent[] others = Array.FindAll(
            events,
            item => counts[item.Label] > 1 && counts[item.Label] <= Most * own.Length
        );
        if (others.DistinctBy(item => item.Label).Count() < 2 || Most * own.Length > others.Length + 1)
            return false;
        int Before(RecordingEvent item) => Array.BinarySearch(own, item.Onset) is var place && place < 0 ? ~place : place;
        return others.Zip(others.Skip(1)).Count(pair => Before(pair.Second) > Before(pair.First)) >= 0.9 * (others.Length - 1);
    }

    [GeneratedRegex(
        "^(?=.*(start|begin|end|stop))(?=.*(trial|experiment|session|recording|run|block))(ovtk_[a-z]+_)?"
            + "(start|begin|end|stop|trial|experiment|session|recording|run|block|of|the|[ _-])+$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Boundary();

    [GeneratedRegex("^(beep|(fixation[ _-]?)?cross|fixation|(get[ _-]?)?ready)$", RegexOptions.IgnoreCase)]
    private static partial Regex Prompt();

    [GeneratedRegex("rest|idle|relax|neutral|baseline|^T?0$", RegexOptions.IgnoreCase)]
    private static partial Regex Rest();
}
