using System.Numerics.Tensors;
using System.Text.RegularExpressions;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Decodes again from slow signal at the forehead, which is the eyes'.</summary>
internal sealed partial class EyesCheck : Check
{
    public override IEnumerable<Finding> OfClaim(Claim claim)
    {
        TrialLayout layout = claim.Layout;
        int[] frontal =
        [
            .. Enumerable
                .Range(0, layout.ChannelNames.Count)
                .Where(channel => NearEyes().IsMatch(ChannelMatcher.Normalize(layout.ChannelNames[channel]))),
        ];
        if (layout is not { IsCovariance: false, SampleRate: not null } || frontal.Length == 0)
            yield break;
        // Many people glance at the cue. That explains a result only if the decoder's own band also differs most at the forehead.
        int[] strongest = [.. claim.Ranked(claim.Spectra.Rhythms).Take(1 + layout.Channels / 16).Intersect(frontal)];
        if (strongest.Length == 0)
            yield break;
        double[] FeaturesOf(Trial trial, int row) =>
            [.. frontal.SelectMany(channel => (double[])[claim.Spectra.Slow[row, channel], Shift(trial, layout, channel)])];
        if (claim.ExplainedBy(Matrix.FromRows(2 * frontal.Length, [.. claim.Trials.Select(FeaturesOf)])) is not { } accuracy)
            yield break;
        string[] channels =
        [
            .. frontal.OrderBy(channel => !strongest.Contains(channel)).Select(channel => layout.ChannelNames[channel]),
        ];
        yield return EvaluationFindings
            .Eyes.Create(
                $"Slow signal at the forehead alone tells the classes apart in {PlainText.Percent(accuracy)} of the "
                    + $"trials, and the "
                    + $"decoder's own band differs most at {channels[0]}. That is the eyes, as when they turn to a cue or blink."
            )
            .WithChannels(channels)
            .WithEvidence("accuracy", accuracy);
    }

    // How far the window lies from the start of its margin, where the eyes had not yet turned. 0 without a margin.
    private static double Shift(Trial trial, TrialLayout layout, int channel)
    {
        ReadOnlySpan<float> before = trial.Data.AsSpan(channel * layout.Samples, layout.MarginBefore * 3 / 4),
            window = trial.Window(layout, channel).Span;
        double shift = TensorPrimitives.Sum(window) / window.Length - TensorPrimitives.Sum(before) / before.Length;
        return double.IsFinite(shift) ? shift : 0;
    }

    [GeneratedRegex("^(FP[12Z]|AF[3-8Z]|F(7|8|9|10)|FT(9|10))(?![0-9A-Z])")]
    private static partial Regex NearEyes();
}
