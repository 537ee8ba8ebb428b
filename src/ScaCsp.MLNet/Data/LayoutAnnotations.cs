using Microsoft.ML.Data;

namespace ScaCsp.MLNet;

/// <summary>A <see cref="TrialLayout"/> as column annotations. Unknown values are NaN or empty text.</summary>
internal static class LayoutAnnotations
{
    public static void AddTo(SchemaDefinition.Column column, TrialLayout layout)
    {
        column.AddAnnotation("IsCovariance", layout.IsCovariance, BooleanDataViewType.Instance);
        column.AddAnnotation("SampleRate", layout.SampleRate ?? double.NaN, NumberDataViewType.Double);
        column.AddAnnotation("WindowStart", layout.WindowStart ?? double.NaN, NumberDataViewType.Double);
        column.AddAnnotation("Samples", layout.Samples, NumberDataViewType.Int32);
        column.AddAnnotation("MarginBefore", layout.MarginBefore, NumberDataViewType.Int32);
        column.AddAnnotation("MarginAfter", layout.MarginAfter, NumberDataViewType.Int32);
        ReadOnlyMemory<char>[] names = [.. Enumerable.Range(0, layout.Channels)
            .Select(channel => layout.ChannelNames.ElementAtOrDefault(channel).AsMemory())];
        column.AddAnnotation("ChannelNames", new VBuffer<ReadOnlyMemory<char>>(names.Length, names),
            new VectorDataViewType(TextDataViewType.Instance, names.Length));
    }
}
