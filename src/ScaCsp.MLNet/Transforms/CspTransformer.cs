using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Onnx;
using ScaCsp.MLNet.Persistence;

namespace ScaCsp.MLNet;

/// <summary>
/// Fitted CSP: the first class's filters by falling quotient, then the second's. After joint diagonalisation they go by falling
/// mutual information with the class, which then stands for their eigenvalue.
/// </summary>
public sealed class CspTransformer : SpatialFilterTransformer
{
    internal const string Name = "Csp";

    internal CspTransformer(ColumnNames columns, TrialLayout layout, string[] classes, SpatialModel model, Penalties penalties)
        : base(columns, layout, classes, [model]) => (Tikhonov, Stationary) = (penalties.Tikhonov, penalties.Stationary);

    /// <summary>The Tikhonov weight, as given or as the search chose it.</summary>
    public double Tikhonov { get; }

    /// <summary>The stationary weight, as given or as the search chose it.</summary>
    public double Stationary { get; }

    internal override string FormatName => Name;

    internal static CspTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout) =>
        new(
            columns,
            layout,
            reader.ReadClasses(),
            reader.ReadSpatialModel(layout.Channels),
            new Penalties(reader.ReadFinite(), reader.ReadFinite())
        );

    internal override void WriteState(ModelWriter writer)
    {
        writer.WriteList(Classes, writer.Write);
        writer.WriteSpatialModel(Models[0]);
        writer.WriteNumbers([Tikhonov, Stationary]);
    }

    private protected override Tensor Export(Tensor rows) => rows.Features(InputLayout, Models[0]);
}
