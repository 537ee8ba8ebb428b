using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Onnx;
using ScaCsp.MLNet.Persistence;

namespace ScaCsp.MLNet;

/// <summary>
/// Fitted scaCSP. Features come direction by direction, strongest direction first, then the extra filters by falling |λ|.
/// Inside a direction they go by falling λ, or by falling |λ| with <see cref="FilterSelection.Magnitude"/>.
/// </summary>
public sealed class ScaCspTransformer : SpatialFilterTransformer
{
    internal const string Name = "ScaCsp";

    internal ScaCspTransformer(
        ColumnNames columns,
        TrialLayout layout,
        string[] classes,
        SpatialModel model,
        Penalties penalties,
        bool reduces
    )
        : base(columns, layout, classes, [model]) =>
        (Tikhonov, Stationary, ReductionHasEffect) = (penalties.Tikhonov, penalties.Stationary, reduces);

    /// <summary>The Tikhonov weight, as given or as the search chose it.</summary>
    public double Tikhonov { get; }

    /// <summary>The stationary weight, as given or as the search chose it.</summary>
    public double Stationary { get; }

    /// <summary>False without a reduction, and when the null space to remove was empty, as CNSR's is with many trials.</summary>
    public bool ReductionHasEffect { get; }

    internal override string FormatName => Name;

    internal static ScaCspTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout) =>
        new(
            columns,
            layout,
            reader.ReadClasses(),
            reader.ReadSpatialModel(layout.Channels),
            new Penalties(reader.ReadFinite(), reader.ReadFinite()),
            reader.ReadBoolean()
        );

    internal override void WriteState(ModelWriter writer)
    {
        writer.WriteList(Classes, writer.Write);
        writer.WriteSpatialModel(Models[0]);
        writer.WriteNumbers([Tikhonov, Stationary]);
        writer.Write(ReductionHasEffect);
    }

    private protected override Tensor Export(Tensor rows) => rows.Features(InputLayout, Models[0]);
}
