using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet;

/// <summary>
/// A <see cref="TrialLayout"/> as column annotations. Unknown values are written as NaN or empty text, so that an
/// estimator can promise the same annotations whatever its input has.
/// </summary>
internal static class LayoutAnnotations
{
    private const string BandEdges = "BandEdges";

    private interface ISink
    {
        void Add<T>(string name, DataViewType type, T value);
    }

    public static void AddTo(SchemaDefinition.Column column, TrialLayout layout) => Write(new DefinitionSink(column), layout);

    public static DataViewSchema.Annotations Of(TrialLayout layout)
    {
        var builder = new DataViewSchema.Annotations.Builder();
        Write(new BuilderSink(builder), layout);
        return builder.ToAnnotations();
    }

    public static DataViewSchema.Annotations SlotNames(IReadOnlyList<string> names)
    {
        var builder = new DataViewSchema.Annotations.Builder();
        WriteText(new BuilderSink(builder), "SlotNames", names);
        return builder.ToAnnotations();
    }

    /// <summary>A scalar annotation, named after its property of <see cref="TrialLayout"/>; null if absent or NaN.</summary>
    public static T? Scalar<T>(DataViewSchema.Column column, string name)
        where T : struct => TryRead(column, name, out T value) && value is not double.NaN ? value : null;

    public static IReadOnlyList<string> ChannelNames(DataViewSchema.Column column) =>
        TryRead(column, nameof(TrialLayout.ChannelNames), out VBuffer<ReadOnlyMemory<char>> names)
        && names.DenseValues().Any(name => !name.IsEmpty)
            ? [.. names.DenseValues().Select(name => name.ToString())]
            : [];

    public static IReadOnlyList<FrequencyBand> Bands(DataViewSchema.Column column) =>
        TryRead(column, BandEdges, out VBuffer<double> edges)
            ? [.. edges.DenseValues().Chunk(2).Select(pair => new FrequencyBand(pair[0], pair[^1]))]
            : [];

    private static bool TryRead<T>(DataViewSchema.Column column, string name, out T value)
        where T : struct
    {
        value = default;
        if (column.Annotations.Schema.GetColumnOrNull(name) is not { } annotation)
            return false;
        if (annotation.Type.RawType != typeof(T))
            throw new ArgumentException(
                $"The annotation '{name}' of column '{column.Name}' is {annotation.Type}. Use TrialLayout.ApplyTo to write it."
            );
        column.Annotations.GetValue(name, ref value);
        return true;
    }

    private static void Write(ISink sink, TrialLayout layout)
    {
        sink.Add(nameof(layout.IsCovariance), BooleanDataViewType.Instance, layout.IsCovariance);
        sink.Add(nameof(layout.SampleRate), NumberDataViewType.Double, layout.SampleRate ?? double.NaN);
        sink.Add(nameof(layout.WindowStart), NumberDataViewType.Double, layout.WindowStart ?? double.NaN);
        sink.Add(nameof(layout.Samples), NumberDataViewType.Int32, layout.Samples);
        sink.Add(nameof(layout.MarginBefore), NumberDataViewType.Int32, layout.MarginBefore);
        sink.Add(nameof(layout.MarginAfter), NumberDataViewType.Int32, layout.MarginAfter);
        WriteText(
            sink,
            nameof(layout.ChannelNames),
            layout.ChannelNames.Count > 0 ? layout.ChannelNames : new string[layout.Channels]
        );
        if (layout.Bands.Count > 0)
            WriteVector(
                sink,
                BandEdges,
                NumberDataViewType.Double,
                layout.Bands.SelectMany(band => (double[])[band.Low, band.High]).ToArray()
            );
    }

    private static void WriteText(ISink sink, string name, IReadOnlyList<string> values) =>
        WriteVector(sink, name, TextDataViewType.Instance, values.Select(value => value.AsMemory()).ToArray());

    private static void WriteVector<T>(ISink sink, string name, PrimitiveDataViewType item, T[] values) =>
        sink.Add(name, new VectorDataViewType(item, values.Length), new VBuffer<T>(values.Length, values));

    private sealed class DefinitionSink(SchemaDefinition.Column column) : ISink
    {
        public void Add<T>(string name, DataViewType type, T value) => column.AddAnnotation(name, value, type);
    }

    private sealed class BuilderSink(DataViewSchema.Annotations.Builder builder) : ISink
    {
        public void Add<T>(string name, DataViewType type, T value) =>
            builder.Add(
                name,
                type,
                value switch
                {
                    VBuffer<double> numbers => (ValueGetter<T>)(Delegate)(ValueGetter<VBuffer<double>>)numbers.CopyTo,
                    VBuffer<ReadOnlyMemory<char>> text => (ValueGetter<T>)
                        (Delegate)(ValueGetter<VBuffer<ReadOnlyMemory<char>>>)text.CopyTo,
                    _ => (ref T target) => target = value,
                }
            );
    }
}
