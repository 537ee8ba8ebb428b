using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>The scores that a model gave to a stretch which it was not trained on.</summary>
/// <param name="Stretch">The stretch.</param>
/// <param name="Run">Its run's windows.</param>
/// <param name="Windows">Each window's place in the run, and each command's score.</param>
internal sealed record ScoredStretch(Stretch Stretch, RunWindows Run, (int Place, double[] Scores)[] Windows)
{
    /// <summary>Follows the run from its start, as the live decoder would, and keeps the scores within the stretch.</summary>
    public static ScoredStretch Of(Stretch stretch, RunWindows run, ControlModel model, double step)
    {
        var (tracker, scored) = (
            new ControlTracker(model, Math.Max(model.WindowSeconds / step, 1.001)),
            new List<(int, double[])>()
        );
        Matrix? tangents = null;
        for (int place = 0; place < run.Count && run.TimeOf(place) <= stretch.End; place++)
        {
            double[] scores = new double[model.Classes.Length - 1];
            tracker.Score(tangents = run.Read(place, tangents), run.BreaksBefore(place), scores);
            if (run.TimeOf(place) > stretch.Start)
                scored.Add((place, scores));
        }
        return new(stretch, run, [.. scored]);
    }

    /// <summary>The commands that these scores would have given at each threshold.</summary>
    public CommandReport[] Reports(ControlModel model, double step, double[] thresholds)
    {
        DecisionTrace trace = new(model, Run.Rate, step, Stretch.Within(Run.Efforts), Run.TimeOf(Windows[0].Place), Stretch.End);
        foreach (var (index, (place, scores)) in Windows.Index())
        {
            if (index > 0 && Run.BreaksBefore(place) != Run.BreaksBefore(place - 1))
                trace.Decisions.Add((Run.EndOf(place) - 1, []));
            trace.Decisions.Add((Run.EndOf(place), model.Probabilities(scores)));
        }
        return [.. thresholds.Select(threshold => trace.Report(threshold))];
    }
}
