namespace ScaCsp.MLNet.IO;

/// <summary>A part of a run that is left out and replayed as a whole. Times are in seconds.</summary>
internal sealed record Stretch(int Run, double Start, double End, int Fold)
{
    private const int FewestFolds = 4,
        MostFolds = 6;

    // A cut that is this near to a cue moves to just before it, so that no short effort is split.
    private const double Reach = 15,
        BeforeCue = 0.5;

    /// <summary>Whole runs if there are enough, or else equal parts of them.</summary>
    /// <param name="runs">Each run's length and efforts.</param>
    /// <param name="areOfOneClass">Whether each run holds one class, so that every fold needs a part of each.</param>
    public static Stretch[] Of(IReadOnlyList<(double Seconds, RecordingEvent[] Efforts)> runs, bool areOfOneClass)
    {
        int withEfforts = Math.Max(1, runs.Count(run => run.Efforts.Length > 0)),
            parts = areOfOneClass ? FewestFolds : (FewestFolds + withEfforts - 1) / withEfforts;
        Stretch[] stretches = [.. runs.SelectMany((run, index) => PartsOf(index, run.Seconds, run.Efforts, parts))];
        return areOfOneClass ? stretches : [.. stretches.Select((stretch, index) => stretch with { Fold = index % MostFolds })];
    }

    public static IEnumerable<Stretch> PartsOf(int run, double seconds, RecordingEvent[] efforts, int parts)
    {
        double CutNear(double time) =>
            efforts
                .Select(effort => effort.Onset - BeforeCue)
                .Where(cut => cut > 0 && Math.Abs(cut - time) < Reach)
                .DefaultIfEmpty(time)
                .MinBy(cut => Math.Abs(cut - time));
        double[] cuts =
        [
            0,
            .. Enumerable.Range(1, parts - 1).Select(part => CutNear(seconds * part / parts)).Distinct(),
            seconds,
        ];
        return cuts.Zip(cuts.Skip(1)).Select((ends, part) => new Stretch(run, ends.First, ends.Second, part));
    }

    /// <summary>The efforts that lie in it. One that began before it counts from its start.</summary>
    public RecordingEvent[] Within(IEnumerable<RecordingEvent> efforts) =>
        [
            .. efforts
                .Where(effort => effort.Onset < End && (effort.Onset >= Start || effort.Onset + effort.Duration > Start + 1))
                .Select(effort =>
                    effort.Onset >= Start
                        ? effort
                        : effort with
                        {
                            Onset = Start,
                            Duration = effort.Onset + effort.Duration - Start,
                        }
                ),
        ];
}
