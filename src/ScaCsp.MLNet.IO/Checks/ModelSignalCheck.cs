using MathNet.Numerics.Statistics;
using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Holds new trials against the signal that a model was trained on: its scale, its reference, and each trial's likeness.
/// </summary>
internal sealed class ModelSignalCheck : Check
{
    // A change of gain holds for this many trials in a row, and an artifact does not.
    private const int Lasting = 5,
        MostListed = 8;

    /// <summary>Where the trials have each of the model's channels; null if they do not fit it, which scoring will say.</summary>
    public static int[]? Picks(TrialLayout trials, TrialLayout model)
    {
        bool byName = trials.ChannelNames.Count > 0 && model.ChannelNames.Count > 0;
        int[] picks = byName
            ? ChannelMatcher.Find(model.ChannelNames, trials.ChannelNames)
            : [.. Enumerable.Range(0, trials.Channels)];
        bool fits = trials.IsCovariance == model.IsCovariance && trials.RowLength == model.RowLength && model.Bands.Count == 0;
        return fits && picks.Length == model.Channels && !picks.Contains(-1) ? picks : null;
    }

    /// <summary>The trials of each file. Files with only a few are judged together, under the name of the first.</summary>
    public static IEnumerable<IGrouping<string, Trial>> ByFile(TrialSet trials)
    {
        var sizes = trials.Trials.CountBy(trial => trial.Recording).ToDictionary();
        string[] small = [.. sizes.Where(size => size.Value < Lasting).Select(size => size.Key)];
        string together = small.Length > 1 ? $"{small[0]} and {small.Length - 1} more" : small.FirstOrDefault("");
        return trials.Trials.GroupBy(trial => sizes[trial.Recording] < Lasting ? together : trial.Recording);
    }

    public override IEnumerable<Finding> OfNewTrials(TrialSet trials, ITransformer model)
    {
        TrialTransformer first = model.FindStep<TrialTransformer>()!;
        if (Picks(trials.Layout, first.InputLayout) is not { } picks)
            return [];
        var (trained, band) = (new TrainedLevel([.. ModelExtensions.Steps(model)]), new FirstBand(first));
        return ByFile(trials)
            .SelectMany(file =>
                OfFile(file, trained, [.. Measure(file, trials.Layout, picks, trained, band)], first.InputLayout)
            );
    }

    private static IEnumerable<Measured> Measure(
        IEnumerable<Trial> trials,
        TrialLayout layout,
        int[] picks,
        TrainedLevel trained,
        FirstBand band
    )
    {
        SignalJudge? judge = trained.Summary is { } summary ? new(summary, trained.IsFollowed ? Lasting : 0) : null;
        float[] picked = new float[picks.Length * layout.RowLength];
        foreach (var (index, trial) in trials.Index())
        {
            foreach (var (channel, pick) in picks.Index())
            {
                ReadOnlySpan<float> row = trial.Data.AsSpan(pick * layout.RowLength, layout.RowLength);
                row.CopyTo(picked.AsSpan(channel * layout.RowLength));
                for (int column = 0; layout.IsCovariance && column < picks.Length; column++)
                    picked[channel * layout.RowLength + column] = row[picks[column]];
            }
            if (!band.TryMeasure(picked))
                continue;
            double gain = trained.GainOf(band.Meter);
            Likeness likeness = judge?.Judge(band.Meter) ?? new(gain, Math.Abs(gain) > TrainedLevel.GainLimit, -1, false);
            yield return new(index + 1, likeness, trained.HasOtherReference(band.Meter) ? band.Meter.SumsToZero : null);
        }
    }

    private static IEnumerable<Finding> OfFile(
        IGrouping<string, Trial> file,
        TrainedLevel trained,
        Measured[] trials,
        TrialLayout layout
    )
    {
        if (trials.Length == 0)
            yield break;
        int stretch = Math.Min(Lasting, trials.Length);
        bool hasOtherScale = Enumerable
            .Range(0, trials.Length - stretch + 1)
            .Any(start => trials.Skip(start).Take(stretch).All(trial => trial.Likeness.IsOffScale));
        if (hasOtherScale)
        {
            double gain = trials.Where(trial => trial.Likeness.IsOffScale).Select(trial => trial.Likeness.Gain).Median();
            yield return SignalFindings.OfGain(gain, trained.IsFollowed).At([file.Key]);
        }
        if (trials.Select(trial => trial.SumsToZero).OfType<bool>().ToArray() is var other && 2 * other.Length > trials.Length)
            yield return TrainedLevel.OfReference(other[0]).At([file.Key]);

        Measured[] odd =
        [
            .. trials.Where(trial =>
                trial.Likeness is { LoudChannel: >= 0 } or { IsNoise: true } || (trial.Likeness.IsOffScale && !hasOtherScale)
            ),
        ];
        if (odd.Length == 0)
            yield break;
        string[] loud =
        [
            .. odd.Select(trial => trial.Likeness.LoudChannel)
                .Where(channel => channel >= 0)
                .Distinct()
                .Select(channel => layout.NamesOrNumbers()[channel]),
        ];
        string numbers =
                string.Join(", ", odd.Take(MostListed).Select(trial => trial.Number))
                + (odd.Length > MostListed ? " and more" : ""),
            cause = loud.Length > 0 ? $" Far too loud: {PlainText.List(loud)}." : "";
        yield return SignalFindings
            .Unfamiliar.At(
                file.Key,
                $"{odd.Length} of {Wording.Count(file.Count(), "trial")} lie far outside the training signal (number "
                    + $"{numbers}).{cause}"
            )
            .WithChannels(loud)
            .WithEvidence("trials", odd.Length);
    }

    /// <param name="Number">The trial's place in its file, from 1.</param>
    /// <param name="Likeness">How it compares with training.</param>
    /// <param name="SumsToZero">Whether its channels do; null if that is as in training.</param>
    private sealed record Measured(int Number, Likeness Likeness, bool? SumsToZero);
}
