using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Onnx;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>Fitted filter-bank scaCSP: the selected filters, band by band. Their names start with their band.</summary>
public sealed class FilterBankScaCspTransformer : SpatialFilterTransformer
{
    internal const string Name = "FilterBankScaCsp";

    private readonly (int Band, SpatialModel Model)[] _parts;

    internal FilterBankScaCspTransformer(
        ColumnNames columns,
        TrialLayout layout,
        string[] classes,
        (int Band, SpatialModel Model)[] parts
    )
        : base(columns, layout, classes, [.. parts.Select(part => part.Model)]) => _parts = parts;

    /// <summary>Each filter's band.</summary>
    public IReadOnlyList<FrequencyBand> FilterBands =>
        field ??= ValueList.Of(_parts.SelectMany(part => Enumerable.Repeat(InputLayout.Bands[part.Band], part.Model.Count)));

    internal override string FormatName => Name;

    internal static FilterBankScaCspTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout) =>
        new(
            columns,
            layout,
            reader.ReadClasses(),
            reader.ReadList(
                () => (reader.ReadInt(0, layout.Bands.Count - 1), reader.ReadSpatialModel(layout.Channels)),
                1,
                layout.Bands.Count
            )
        );

    internal override void WriteState(ModelWriter writer)
    {
        writer.WriteList(Classes, writer.Write);
        writer.WriteList(_parts, part =>
        {
            writer.Write(part.Band);
            writer.WriteSpatialModel(part.Model);
        });
    }

    private protected override TrialFunction CreateFunction()
    {
        FeatureExtractor[] extractors = [.. Models.Select(model => new FeatureExtractor(model, InputLayout))];
        int size = InputLayout.Channels * InputLayout.RowLength;
        return (bands, features) =>
        {
            for (int i = 0, next = 0; i < _parts.Length; next += _parts[i++].Model.Count)
                extractors[i].Extract(bands.Slice(_parts[i].Band * size, size), features.Slice(next, _parts[i].Model.Count));
            FeatureExtractor.SpreadMissing(features);
        };
    }

    private protected override Tensor Export(Tensor rows) =>
        Tensor.Concat(1, [.. _parts.Select(part => rows.Band(InputLayout, part.Band).Features(InputLayout, part.Model))])
            .SpreadMissing();
}
