using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Onnx;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>Filters each trial with Butterworth band-passes in second-order sections, then crops its margins.</summary>
public sealed class BandPassTransformer : TrialTransformer
{
    internal const string Name = "BandPass";

    private readonly bool _isBank;

    internal BandPassTransformer(
        ColumnNames columns,
        TrialLayout layout,
        IReadOnlyList<FrequencyBand> bands,
        bool isBank,
        int order,
        bool causal
    )
        : base(columns, layout)
    {
        layout.Validate();
        if (layout.IsCovariance || layout.Bands.Count > 0)
            throw SchemaChecks.Mismatch(
                $"Column '{columns.Input}' holds covariances or bands; only plain trials can be band-passed."
            );
        if (layout.SampleRate is not { } rate)
            throw SchemaChecks.Mismatch(
                $"The sample rate of column '{columns.Input}' is unknown. "
                    + "Give it as SampleRate in the BandPassOptions, or in the DecodingMethod."
            );
        Butterworth.Validate(bands, order, rate);
        if (layout.Samples <= Butterworth.Padding(order))
        {
            throw SchemaChecks.Mismatch(
                $"Trials of {layout.Samples} samples are too short for a band-pass of order {order}, which needs "
                    + $"more than {Butterworth.Padding(order)}. Lengthen the window{Setting.Hint("WindowEnd")} "
                    + $"or its margins, or use {Setting.Of("Band", "none", words: "a lower order")}."
            );
        }
        (Bands, _isBank, Order, IsCausal) = (ValueList.Of(bands), isBank, order, causal);
        Sections = [.. bands.Select(band => Butterworth.BandPass(band, order, rate))];
        OutputLayout = layout with
        {
            Samples = layout.WindowSamples,
            MarginBefore = 0,
            MarginAfter = 0,
            Bands = isBank ? bands : [],
        };
        OutputLayout.Validate();
    }

    /// <summary>The pass band, or a filter bank's bands.</summary>
    public IReadOnlyList<FrequencyBand> Bands { get; }

    /// <summary>The Butterworth order.</summary>
    public int Order { get; }

    /// <summary>Whether the filter runs forward only, and so can run live.</summary>
    public bool IsCausal { get; }

    internal IReadOnlyList<Section[]> Sections { get; }

    internal TrialLayout OutputLayout { get; }

    internal override string FormatName => Name;

    internal override DataViewSchema.DetachedColumn OutputColumn => ColumnOf(OutputLayout);

    internal static BandPassTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout)
    {
        FrequencyBand[] bands = reader.ReadBands();
        bool isBank = reader.ReadBoolean();
        ModelReader.Check(isBank || bands.Length == 1, "its band-pass does not have one band");
        return new(columns, layout, bands, isBank, reader.ReadInt32(), reader.ReadBoolean());
    }

    internal override void WriteState(ModelWriter writer)
    {
        writer.WriteBands(Bands);
        writer.Write(_isBank);
        writer.Write(Order);
        writer.Write(IsCausal);
    }

    private protected override ColumnMapper CreateMapper(DataViewSchema schema, TrialColumn trials, IDataView? data) =>
        ColumnMapper.OfTrials(schema, OutputColumn, trials, () =>
            new TrialFilter(InputLayout, Sections, zeroPhase: !IsCausal).Apply
        );

    private protected override Tensor Export(Tensor rows) => FilterGraph.Apply(rows, InputLayout, Sections, zeroPhase: !IsCausal);
}
