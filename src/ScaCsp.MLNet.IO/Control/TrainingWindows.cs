using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// The windows that continuous control learns from: those inside an effort and those of idle time, about the running centre.
/// </summary>
internal sealed class TrainingWindows
{
    // In seconds. A window may reach this far past an effort's end or into the next, since people follow their cues late.
    private const double AfterEffort = 0.5,
        IntoEffort = 0.25,
        Apart = 0.5;

    // Bounds the memory and the time of a fit.
    private const long MostValues = 24_000_000;
    private const int MostWindows = 2400;

    public TrainingWindows(
        IReadOnlyList<RunWindows> runs,
        ControlTask task,
        TrialLayout layout,
        double step,
        bool withEarlier,
        bool followsDrift
    )
    {
        double window = layout.Samples / layout.SampleRate!.Value;
        int views = ControlModel.ViewsOf(layout).Length,
            rows = withEarlier ? 2 * views : views,
            most = (int)Math.Min(MostWindows, MostValues / rows / Packed.Length(layout.Channels));
        var labelled = runs.SelectMany(
            (run, index) =>
                Enumerable
                    .Range(0, run.Count)
                    .Select(place => (Run: index, Place: place, Label: LabelOf(run.TimeOf(place), run.Efforts, task, window)))
        );
        var chosen = labelled
            .Where(entry => entry.Label >= 0)
            .GroupBy(entry => entry.Label)
            .SelectMany(alike =>
                Thinned([.. alike], Apart / step, most / (alike.Key == task.Commands.Length ? 2 : 2 * task.Commands.Length))
            );
        Entries = [.. chosen.Order()];
        Windows = [.. Entries.Select(_ => new Matrix(rows, Packed.Length(layout.Channels)))];
        if (Entries.Length == 0)
            return;

        // The centre must know the usual length of a window, so a first guess comes from the windows as they are.
        var first = Adaptation.Of(
            [
                .. Entries
                    .Where((_, index) => index % (1 + Entries.Length / 100) == 0)
                    .Select(entry => runs[entry.Run].Read(entry.Place)),
            ],
            followsDrift
        );
        Workers.For(
            runs.Count,
            () =>
                run =>
                    Centre(
                        runs[run],
                        run,
                        ControlTracker.CentreFor(first, layout, step),
                        withEarlier ? (int)Math.Round(window / step) : 0
                    )
        );
        Adaptation = new([.. Adaptation.Of(Windows, followsDrift).UsualLengths.Take(views)], followsDrift);
        var both = Adaptation with { UsualLengths = [.. Adaptation.UsualLengths, .. Adaptation.UsualLengths] };
        Array.ForEach(Windows, both.Damp);
    }

    /// <summary>Each window's run, its place there, and its command or, for idle time, the number of commands.</summary>
    public (int Run, int Place, int Label)[] Entries { get; }

    /// <summary>Each with a row for each view, and perhaps as many more for the window before it.</summary>
    public Matrix[] Windows { get; }

    public Adaptation Adaptation { get; } = new([], false);

    // −1 for a window that holds some of an effort and some idle time.
    private static int LabelOf(double end, RecordingEvent[] efforts, ControlTask task, double window)
    {
        if (Array.FindLast(efforts, effort => effort.Onset + IntoEffort < end) is not { } latest)
            return task.Commands.Length;
        double since = end - latest.Onset;
        return since >= latest.Duration + 0.75 * window ? task.Commands.Length
            : since >= Math.Min(window, latest.Duration) && since <= latest.Duration + AfterEffort
                ? Array.IndexOf(task.Commands, latest.Label)
            : -1;
    }

    private static IEnumerable<T> Thinned<T>(T[] items, double stride, int most)
    {
        int count = (int)Math.Min(most, Math.Ceiling(items.Length / Math.Max(1, stride)));
        return Enumerable.Range(0, count).Select(index => items[(long)index * items.Length / count]);
    }

    private void Centre(RunWindows run, int number, AdaptiveCentre centre, int lag)
    {
        var wanted = Entries
            .Zip(Windows)
            .Where(pair => pair.First.Run == number)
            .ToDictionary(pair => pair.First.Place, pair => pair.Second);
        Matrix? tangents = null;
        for (int place = 0; place < run.Count; place++)
        {
            bool isUsual = centre.Centre(tangents = run.Read(place, tangents));
            if (wanted.TryGetValue(place, out Matrix? own))
                tangents.Values.CopyTo(own.Values, 0);
            if (
                lag > 0
                && wanted.TryGetValue(place + lag, out Matrix? later)
                && run.BreaksBefore(place + lag) == run.BreaksBefore(place)
            )
                tangents.Values.CopyTo(later.Values, tangents.Values.Length);
            double time = run.TimeOf(place);
            // As in the live decoder, the centre does not follow an effort that is held.
            bool IsHeld(RecordingEvent effort) =>
                effort.Duration > HeldEffort.OrdinarySeconds && time > effort.Onset && time < effort.Onset + effort.Duration;
            if (isUsual && !run.Efforts.Any(IsHeld))
                centre.Follow(tangents);
        }
    }
}
