using MathNet.Numerics.Statistics;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Decodes again from above 35 Hz, where the scalp shows muscle and no motor rhythm.</summary>
internal sealed class MuscleCheck : Check
{
    // Slower devices leave too little between 35 Hz and their limit.
    private const double SlowestRate = 90;

    private const double LeastChange = 0.75;

    // Trials that were band-passed have less there than this share of their rhythms' power, and all of it is the filter's skirt.
    private static readonly double Filtered = Math.Log(2e-3);

    public override IEnumerable<Finding> OfClaim(Claim claim)
    {
        if (claim.Layout is not { IsCovariance: false, SampleRate: >= SlowestRate })
            yield break;
        Matrix fast = claim.Spectra.Fast;
        if (fast.Values.Zip(claim.Spectra.Rhythms.Values, (high, low) => high - low).Median() < Filtered)
            yield break;
        // A strong rhythm or a glance has a tail above 35 Hz, which changes by less than it does. Muscle changes most up there.
        int[] strongest = [.. claim.Ranked(fast).Take(2)];
        double ChangeIn(Matrix range) => claim.SpreadsOf(range)[strongest[0]].Between;
        if (
            ChangeIn(fast) < LeastChange * Math.Max(ChangeIn(claim.Spectra.Rhythms), ChangeIn(claim.Spectra.Slow))
            || claim.ExplainedBy(fast) is not { } accuracy
        )
            yield break;
        string[] channels = [.. strongest.Select(channel => claim.Layout.NamesOrNumbers()[channel])];
        yield return EvaluationFindings
            .Muscle.Create(
                $"Power above {TrialSpectra.MuscleFrom} Hz alone tells the classes apart in "
                    + $"{PlainText.Percent(accuracy)} of the trials, most at "
                    + $"{string.Join(" and ", channels)}. That is muscle, as of the jaw or the neck, and not a motor rhythm."
            )
            .WithChannels(channels)
            .WithEvidence("accuracy", accuracy);
    }
}
