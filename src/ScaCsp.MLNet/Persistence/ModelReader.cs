using System.Diagnostics.CodeAnalysis;
using System.Text;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Persistence;

/// <summary>
/// Reads what <see cref="ModelWriter"/> wrote. Every count is checked against the bytes left before anything is allocated.
/// </summary>
internal sealed class ModelReader(Stream stream) : BinaryReader(stream)
{
    public static InvalidDataException Damaged(string reason, Exception? cause = null) =>
        new($"The model is damaged: {reason.TrimEnd('.')}. Restore it from a copy, or train it again.", cause);

    public static void Check([DoesNotReturnIf(false)] bool condition, string otherwise)
    {
        if (!condition)
            throw Damaged(otherwise);
    }

    public int ReadInt(int smallest, int largest)
    {
        int value = ReadInt32();
        Check(value >= smallest && value <= largest, $"it has {value} where {smallest} to {largest} belongs");
        return value;
    }

    public string ReadText() => Encoding.UTF8.GetString(ReadBytes(Available(Read7BitEncodedInt(), 1)));

    public T[] ReadList<T>(Func<T> read, int smallest = 0, int largest = int.MaxValue)
    {
        var items = new T[Available(ReadInt(smallest, largest), 1)];
        for (int i = 0; i < items.Length; i++)
            items[i] = read();
        return items;
    }

    public double ReadFinite()
    {
        double number = ReadDouble();
        Check(double.IsFinite(number), "it has a number that is not finite");
        return number;
    }

    public double[] ReadNumbers(long count)
    {
        double[] numbers = new double[Available(count, sizeof(double))];
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = ReadFinite();
        return numbers;
    }

    public Matrix ReadMatrix(int rows, int columns) => new(rows, columns, ReadNumbers((long)rows * columns));

    public string[] ReadClasses() => ReadList(ReadText, 2, Limits.Classes);

    public FrequencyBand[] ReadBands() => ReadList(() => new FrequencyBand(ReadFinite(), ReadFinite()), 0, Limits.Bands);

    public TrialLayout ReadLayout()
    {
        var layout = new TrialLayout
        {
            Channels = ReadInt32(),
            Samples = ReadInt32(),
            IsCovariance = ReadBoolean(),
            ChannelNames = ReadList(ReadText, 0, Limits.Channels),
            SampleRate = ReadOptional(),
            WindowStart = ReadOptional(),
            MarginBefore = ReadInt32(),
            MarginAfter = ReadInt32(),
            Bands = ReadBands(),
        };
        layout.Validate();
        return layout;
    }

    public SpatialModel ReadSpatialModel(int channels)
    {
        string[] names = ReadList(ReadText, 1);
        var model = new SpatialModel
        {
            Names = names,
            Filters = ReadMatrix(names.Length, channels),
            Patterns = ReadMatrix(names.Length, channels),
            Eigenvalues = ReadNumbers(names.Length),
            Rank = ReadInt(1, channels),
            TakesLog = ReadBoolean(),
        };
        Matrix? whitener = ReadBoolean() ? ReadMatrix(model.Rank, channels) : null;
        QuadraticForms? forms = ReadBoolean()
            ? new(
                ReadMatrix(names.Length, Packed.Length(whitener?.Rows ?? channels)),
                ReadNumbers(names.Length),
                ReadNumbers(names.Length)
            )
            : null;
        Check(whitener is null || forms is not null, "its tangent space has no features");
        return model with { TangentWhitener = whitener, Forms = forms };
    }

    private double? ReadOptional() => ReadDouble() is var number and not double.NaN ? number : null;

    private int Available(long count, int bytesEach)
    {
        Check(count >= 0 && count <= (BaseStream.Length - BaseStream.Position) / bytesEach, "it claims more data than it holds");
        return (int)count;
    }
}
