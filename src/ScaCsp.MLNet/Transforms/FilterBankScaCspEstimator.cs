using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Fits scaCSP in each band of a filter bank, and keeps the features that best separate the training classes.</summary>
public sealed class FilterBankScaCspEstimator : TrialEstimator<FilterBankScaCspTransformer>
{
    private readonly ScaCspOptions _options;
    private readonly int? _featureCount;

    internal FilterBankScaCspEstimator(ColumnNames columns, ScaCspOptions options, int? featureCount, string labelColumn)
        : base(columns, options, labelColumn)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(featureCount ?? 1, 1, nameof(featureCount));
        (_options, _featureCount) = (options, featureCount);
    }

    private protected override FilterBankScaCspTransformer Fit(IDataView input, TrialColumn trials)
    {
        var data = TrainingData.Read(input, trials.RequireWindows(inBands: true), LabelsOf(input), keepTrials: true);
        (int Band, SpatialModel Model)[] parts =
        [
            .. FilterBankSolver
                .Fit(data.Sets, _options, _featureCount)
                .Select(part =>
                    (
                        part.Band,
                        part.Model with
                        {
                            Names = [.. part.Model.Names.Select(name => $"{trials.Layout.Bands[part.Band]}.{name}")],
                        }
                    )
                ),
        ];
        return new FilterBankScaCspTransformer(Columns, trials.Layout, data.ClassNames, parts);
    }
}
