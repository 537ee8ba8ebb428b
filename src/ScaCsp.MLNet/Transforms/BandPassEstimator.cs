using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Designs the filters of a <see cref="BandPassTransformer"/> for a column's sample rate. It reads no rows.</summary>
public sealed class BandPassEstimator : TrialEstimator<BandPassTransformer>
{
    private readonly IReadOnlyList<FrequencyBand> _bands;
    private readonly bool _isBank;
    private readonly BandPassOptions _options;

    internal BandPassEstimator(ColumnNames columns, IReadOnlyList<FrequencyBand> bands, bool isBank, BandPassOptions options)
        : base(columns, options)
    {
        (_bands, _isBank, _options) = (ValueList.Of(bands), isBank, options);
        Butterworth.Validate(bands, options.Order, options.SampleRate);
    }

    private protected override bool Filters => true;

    private protected override DataViewSchema.Annotations PromisedAnnotations => LayoutAnnotationKinds(_isBank ? _bands : []);

    private protected override BandPassTransformer Fit(IDataView input, TrialColumn trials)
    {
        TrialLayout found = trials.Layout;
        int before = _options.MarginBefore ?? found.MarginBefore;
        TrialLayout layout = found with
        {
            MarginBefore = before,
            MarginAfter = _options.MarginAfter ?? found.MarginAfter,
            WindowStart = found.WindowStart + (before - found.MarginBefore) / found.SampleRate,
        };
        if (found.MarginBefore > 0 && before != found.MarginBefore)
            throw SchemaChecks.Mismatch(
                $"MarginBefore is set to {before}, but column '{Columns.Input}' says {found.MarginBefore}."
            );
        return new BandPassTransformer(Columns, layout, _bands, _isBank, _options.Order, _options.Causal);
    }
}
