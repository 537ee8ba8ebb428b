using MathNet.Numerics.Distributions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds files whose shares of the classes differ, so that knowing the file tells the class.</summary>
internal sealed class LopsidedFilesCheck : Check
{
    private const double Significance = 0.05;

    /// <summary>
    /// A number for each trial's file if the files are lopsided, so that trials are compared within them; otherwise null.
    /// </summary>
    public static int[]? Strata(IReadOnlyList<Trial> trials)
    {
        Trial[] cues =
        [
            .. trials.Where(trial => trial.Label is not null).DistinctBy(trial => (trial.Group, trial.Label, trial.Recording)),
        ];
        Trial[][] files = [.. cues.GroupBy(cue => cue.Recording).Select(own => own.ToArray())];
        var classes = cues.CountBy(cue => cue.Label!).ToArray();
        // Files of one class each are blocks, and are shuffled as wholes.
        if (files.Length < 2 || files.All(own => own.All(cue => cue.Label == own[0].Label)))
            return null;
        double Term(Trial[] own, KeyValuePair<string, int> size)
        {
            double expected = (double)own.Length * size.Value / cues.Length;
            return Math.Pow(own.Count(cue => cue.Label == size.Key) - expected, 2) / expected;
        }
        double chiSquare = files.Sum(own => classes.Sum(size => Term(own, size)));
        return 1 - ChiSquared.CDF((files.Length - 1) * (classes.Length - 1), chiSquare) < Significance
            ? TrialGroups.NumberedBy(trials, trial => trial.Recording)
            : null;
    }

    public override IEnumerable<Finding> OfExperiment(TrialSet training, TrialSet? test)
    {
        IReadOnlyList<Trial> trials = (test ?? training).Trials;
        if (Strata(trials) is null)
            yield break;
        double share = trials
            .GroupBy(trial => trial.Recording)
            .Sum(own => own.CountBy(trial => trial.Label ?? "").Max(size => size.Value));
        yield return EvaluationFindings
            .LopsidedFiles.Create(
                $"The files differ in their shares of the classes: knowing only the file would score "
                    + $"{PlainText.Percent(share / trials.Count)}. "
                    + $"So the test against chance compares trials within each file."
            )
            .WithEvidence("accuracyOfFile", share / trials.Count);
    }
}
