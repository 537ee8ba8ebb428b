using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Onnx;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// Turns a channels × samples trial into X Xᵀ / (samples − 1) of its centred channels, and shrinks that or a given
/// covariance.
/// </summary>
public sealed class CovarianceTransformer : TrialTransformer
{
    internal const string Name = "Covariance";

    internal CovarianceTransformer(ColumnNames columns, TrialLayout layout, Shrinkage shrinkage)
        : base(columns, layout) =>
        Shrinkage =
            !shrinkage.IsAutomatic || layout.Samples > 0
                ? shrinkage
                : throw SchemaChecks.Mismatch(
                    $"Automatic shrinkage needs the number of samples behind each covariance, which column "
                        + $"'{columns.Input}' does not give. "
                        + "Use a fixed share, or set Samples in the column's TrialLayout."
                );

    /// <summary>The shrinkage toward (trace / channels) · I.</summary>
    public Shrinkage Shrinkage { get; }

    internal override string FormatName => Name;

    internal override DataViewSchema.DetachedColumn OutputColumn => ColumnOf(InputLayout with { IsCovariance = true });

    internal static CovarianceTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout)
    {
        (bool automatic, double share) = (reader.ReadBoolean(), reader.ReadFinite());
        return new(columns, layout, automatic ? Shrinkage.Automatic : share);
    }

    internal override void WriteState(ModelWriter writer)
    {
        writer.Write(Shrinkage.IsAutomatic);
        writer.Write(Shrinkage.Share);
    }

    private protected override ColumnMapper CreateMapper(DataViewSchema schema, TrialColumn trials, IDataView? data) =>
        ColumnMapper.OfTrials(schema, OutputColumn, trials, () =>
        {
            var reader = new CovarianceReader(InputLayout);
            double[] packed = new double[Packed.Length(InputLayout.Channels)];
            return (trial, output) =>
            {
                reader.Read(trial, packed);
                // Shrinking would spread one channel's NaN over the diagonal, and hide which it was.
                if (CovarianceReader.IsUsable(packed))
                    CovarianceShrinker.Shrink(
                        packed,
                        Shrinkage.IsAutomatic ? CovarianceShrinker.OasShare(packed, InputLayout.Samples) : Shrinkage.Share
                    );
                CovarianceReader.Write(packed, output);
            };
        });

    private protected override Tensor Export(Tensor rows) =>
        rows.Covariance(InputLayout).Shrunk(InputLayout.Channels, Shrinkage, InputLayout.Samples);
}
