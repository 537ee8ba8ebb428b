using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>What a model tells of its training signal: by its summary or, in a model without one, by what it whitens.</summary>
internal sealed class TrainedLevel
{
    /// <summary>For a model without a summary: three times or a third of the amplitude.</summary>
    public static readonly double GainLimit = Math.Log(9);

    private readonly Matrix? _forms;
    private readonly double[] _expected = [];
    private readonly bool? _summedToZero;

    public TrainedLevel(IReadOnlyList<ITransformer> steps)
    {
        TrialTransformer[] own = [.. steps.OfType<TrialTransformer>()];
        (Summary, IsFollowed) = (own[0].Summary, steps.Any(step => step is IFollowsGain { FollowsGain: true }));
        Alive = TrainedChannels.Alive(own, own[0].InputLayout.Channels);
        (_forms, _expected) = own.Select(FormsOf).FirstOrDefault(found => found is not null) ?? (null, []);
        bool hasFullRank = own.OfType<SpatialFilterTransformer>().Any(step => step.Rank == Alive.Length);
        _summedToZero = Summary?.SumsToZero ?? (hasFullRank ? false : null);
    }

    public SignalSummary? Summary { get; }

    /// <summary>Whether the model adapts to a change of gain.</summary>
    public bool IsFollowed { get; }

    /// <summary>Whether each channel carried a signal.</summary>
    public bool[] Alive { get; }

    public static Finding OfReference(bool sumsToZero) =>
        SignalFindings.Reference.Create(
            sumsToZero
                ? "the channels sum to zero, as after an average reference, and did not in training."
                : "the channels summed to zero in training, as after an average reference, and now do not."
        );

    public bool HasOtherReference(WindowMeter meter) => _summedToZero == !meter.SumsToZero;

    /// <summary>The mean logarithm of variance over that in training; 0 if the model does not tell. Allocates nothing.</summary>
    public double GainOf(WindowMeter meter)
    {
        var (sum, count) = (0.0, 0);
        for (int form = 0; form < _expected.Length; form++)
        {
            double level = Math.Log(Rows.Dot(_forms![form], meter.Covariance)) - _expected[form];
            if (double.IsFinite(level))
                (sum, count) = (sum + level, count + 1);
        }
        return count > 0 ? sum / count : 0;
    }

    // Directions in the first band, and the logarithm of the variance to expect in each. Nothing after batch alignment has a
    // scale.
    private static (Matrix?, double[])? FormsOf(TrialTransformer step) =>
        step switch
        {
            AlignmentTransformer { Aligner.Start: null } or FilterBankScaCspTransformer => (null, []),
            AlignmentTransformer alignment => OfChannels(alignment.Aligner.StartForUnscaled()),
            IReportsDistance own => OfChannels(own.Whitener),
            SpatialFilterTransformer { Models: [var model, ..] } filters => (
                Packed.OuterProducts(model.Filters),
                [.. FilterDistance.ExpectedLogs(filters, model).Select(log => (double)log)]
            ),
            _ => null,
        };

    private static (Matrix?, double[]) OfChannels(Matrix whitener)
    {
        var forms = new Matrix(whitener.Columns, Packed.Length(whitener.Columns));
        for (int channel = 0; channel < forms.Rows; channel++)
            forms[channel, Packed.Diagonal(channel)] = 1;
        return (forms, [.. Aligner.VariancesBehind(whitener).Select(variance => Math.Log(variance))]);
    }
}
