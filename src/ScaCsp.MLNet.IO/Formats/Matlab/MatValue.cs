namespace ScaCsp.MLNet.IO;

/// <summary>
/// A MATLAB array, from a file of either version. What is inside a cell or struct is read only when it is asked for, so the
/// depth of a file's nesting costs nothing. This base type stands for the classes that we cannot use, such as objects.
/// </summary>
internal class MatValue(int[] shape)
{
    /// <summary>MATLAB's [], which is also what a missing field gives.</summary>
    public static MatValue Empty { get; } = new([0, 0]);

    public int[] Shape => shape;

    public int Count { get; } = (int)CountOf(shape.Select(length => (double)length));

    public bool IsVector => Count > 0 && Count == shape.Max();

    public string ShapeText => string.Join(" × ", shape);

    /// <summary>The value of a single number.</summary>
    public virtual double? Number => null;

    /// <summary>Numbers or texts as labels, one for each element or row, empty for NaN.</summary>
    public virtual IEnumerable<string> Labels => [];

    /// <summary>The first of the <see cref="Labels"/>, or nothing.</summary>
    public string Text => Labels.FirstOrDefault() ?? "";

    /// <summary>The contents of a cell array, or the single structs of a struct array.</summary>
    public virtual IEnumerable<MatValue> Items => [];

    public virtual IReadOnlyList<string> Fields => [];

    /// <summary>A field of a struct.</summary>
    public virtual MatValue this[string field] => Empty;

    /// <summary>The elements of a shape, or more than any file can hold if their number would overflow.</summary>
    public static double CountOf(IEnumerable<double> shape) =>
        shape.Aggregate(1.0, (count, length) => Math.Min(count * length, int.MaxValue));

    public bool Has(params string[] fields) => fields.All(Fields.Contains);
}

/// <summary>Real numbers, with the first axis running fastest.</summary>
internal sealed class MatNumbers(int[] shape, NumberType type, ArraySegment<byte> bytes) : MatValue(shape)
{
    public bool IsInteger => type.Kind != NumberKind.Float;

    public override double? Number => Count == 1 ? At(0) : null;

    public IEnumerable<double> Values => Enumerable.Range(0, Count).Select(At);

    public override IEnumerable<string> Labels => Values.Select(code => double.IsFinite(code) ? TextDecoding.Label(code) : "");

    public double At(int index) => type.Read(bytes.AsSpan(index * type.Size));

    /// <summary>Fills <paramref name="target"/> with every <paramref name="stride"/>th number from a first one.</summary>
    public void Copy(int first, int stride, SampleScale scale, Span<float> target)
    {
        for (int index = 0; index < target.Length; index++)
            target[index] = scale.Apply(At(first + index * stride));
    }
}

/// <summary>Characters: a text in each row, padded to one length.</summary>
internal sealed class MatText(int[] shape, string columns) : MatValue(shape)
{
    public override IEnumerable<string> Labels => Enumerable.Range(0, Count == 0 ? 0 : Shape[0]).Select(Row);

    private string Row(int row) =>
        Shape[0] == 1
            ? columns.Trim(' ', '\0')
            : string.Concat(Enumerable.Range(0, columns.Length / Shape[0]).Select(column => columns[row + column * Shape[0]]))
                .Trim(' ', '\0');
}

internal sealed class MatCells(int[] shape, Func<int, MatValue> item) : MatValue(shape)
{
    public override IEnumerable<MatValue> Items => Enumerable.Range(0, Count).Select(item);

    public override IEnumerable<string> Labels => Items.Select(cell => cell is MatCells ? "" : cell.Text);
}

/// <summary>Structs, whose <paramref name="value"/> is found by the index of the element and that of the field.</summary>
internal sealed class MatStructs(int[] shape, string[] fields, Func<int, int, MatValue> value) : MatValue(shape)
{
    private readonly Dictionary<string, MatValue> _read = [];

    public override IReadOnlyList<string> Fields => Count == 1 ? fields : [];

    public override IEnumerable<MatValue> Items =>
        Enumerable
            .Range(0, fields.Length == 0 ? 0 : Count)
            .Select(index => new MatStructs([1, 1], fields, (_, column) => value(index, column)));

    public override MatValue this[string field] =>
        Count != 1 || Array.IndexOf(fields, field) is not (>= 0 and int index) ? Empty
        : _read.TryGetValue(field, out MatValue? known) ? known
        : _read[field] = value(0, index);
}
