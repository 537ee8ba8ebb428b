using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Persistence;

/// <summary>Writes the parts that payloads are made of. <see cref="ModelReader"/> mirrors it.</summary>
internal sealed class ModelWriter(Stream stream) : BinaryWriter(stream)
{
    public void WriteList<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Write(items.Count);
        foreach (T item in items)
            write(item);
    }

    public void WriteNumbers(IEnumerable<double> numbers)
    {
        foreach (double number in numbers)
            Write(number);
    }

    public void WriteMatrix(Matrix matrix)
    {
        Write(matrix.Rows);
        WriteNumbers(matrix.Values);
    }

    public void WriteBands(IReadOnlyList<FrequencyBand> bands) => WriteList(bands, band => WriteNumbers([band.Low, band.High]));

    public void WriteLayout(TrialLayout layout)
    {
        Write(layout.Channels);
        Write(layout.Samples);
        Write(layout.IsCovariance);
        WriteList(layout.ChannelNames, Write);
        Write(layout.SampleRate ?? double.NaN);
        Write(layout.WindowStart ?? double.NaN);
        Write(layout.MarginBefore);
        Write(layout.MarginAfter);
        WriteBands(layout.Bands);
    }

    public void WriteSpatialModel(SpatialModel model)
    {
        WriteList(model.Names, Write);
        WriteNumbers([.. model.Filters.Values, .. model.Patterns.Values, .. model.Eigenvalues]);
        Write(model.Rank);
        Write(model.TakesLog);
        Write(model.TangentWhitener is not null);
        WriteNumbers(model.TangentWhitener?.Values ?? []);
        Write(model.Forms is not null);
        if (model.Forms is { } forms)
            WriteNumbers([.. forms.Weights.Values, .. forms.Offsets, .. forms.Means]);
    }
}
