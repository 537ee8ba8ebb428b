using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet.Onnx;

/// <summary>
/// A single-precision value in an ONNX graph, whose first axis counts the trials. Arithmetic broadcasts as in NumPy. Only
/// operators that are written alike in opsets 9 to 12 are used, because the converter's caller may choose any of them.
/// </summary>
internal sealed record Tensor(OnnxGraph Graph, string Name)
{
    public static Tensor operator +(Tensor left, Tensor right) => left.Apply("Add", right);

    public static Tensor operator -(Tensor left, Tensor right) => left.Apply("Sub", right);

    public static Tensor operator *(Tensor left, Tensor right) => left.Apply("Mul", right);

    public static Tensor operator /(Tensor left, Tensor right) => left.Apply("Div", right);

    public static Tensor operator +(Tensor left, double right) => left + left.Constant(right);

    public static Tensor operator *(Tensor left, double right) => left * left.Constant(right);

    public static Tensor Concat(int axis, IReadOnlyList<Tensor> parts) =>
        parts.Count == 1 ? parts[0] : parts[0].Node("Concat", [.. parts.Select(part => part.Name)], ("axis", axis));

    public Tensor Constant(double value) => Constant([value], []);

    public Tensor Constant(double[] row) => Constant(row, [row.Length]);

    public Tensor Constant(Matrix matrix) => Constant(matrix.Values, [matrix.Rows, matrix.Columns]);

    public Tensor Constant(IEnumerable<double> values, int[] shape) => new(Graph, Graph.Floats(values, shape));

    public Tensor Identity(int size) =>
        Constant(Enumerable.Range(0, size * size).Select(index => index % (size + 1) == 0 ? 1.0 : 0), [size, size]);

    /// <summary>The matrix product over the last two axes.</summary>
    public Tensor Times(Tensor right) => Apply("MatMul", right);

    /// <summary>Each row's dot product with each row of a matrix.</summary>
    public Tensor Dot(Matrix rows) => Times(Constant(rows.Transposed()));

    public Tensor Log() => Apply("Log");

    public Tensor Exp() => Apply("Exp");

    public Tensor Sqrt() => Apply("Sqrt");

    public Tensor Abs() => Apply("Abs");

    /// <summary>Of trials × scores.</summary>
    public Tensor Softmax() => Apply("Softmax");

    /// <summary>Gives the axes after the first this shape.</summary>
    public Tensor Reshape(params int[] shape) => Node("Reshape", [Name, Graph.Integers([-1, .. shape])]);

    /// <summary>Swaps the last two of three axes.</summary>
    public Tensor Transposed() => Node("Transpose", [Name], ("perm", (int[])[0, 2, 1]));

    public Tensor Take(int axis, IEnumerable<int> indices) =>
        Node("Gather", [Name, Graph.Integers([.. indices])], ("axis", axis));

    /// <summary>The summed axes stay, with length 1.</summary>
    public Tensor Sum(params int[] axes) => Node("ReduceSum", [Name], ("axes", axes));

    public Tensor Largest(params int[] axes) => Node("ReduceMax", [Name], ("axes", axes));

    /// <summary>Slides each of the kernels (kernels × 1 × taps) along rows × 1 × samples, padded with zeros.</summary>
    public Tensor Correlate(Tensor kernels, int taps, int stride, int before, int after) =>
        Node(
            "Conv",
            [Name, kernels.Name],
            ("kernel_shape", (int[])[taps]),
            ("strides", (int[])[stride]),
            ("pads", (int[])[before, after])
        );

    /// <summary>Chooses by comparing this with a limit. NaN is above nothing.</summary>
    public Tensor IfAbove(Tensor limit, Tensor then, Tensor otherwise) =>
        Node("Where", [Apply("Greater", limit).Name, then.Name, otherwise.Name]);

    /// <summary>Unlike the Max operator, keeps NaN on every runtime.</summary>
    public Tensor AtLeast(Tensor floor) => floor.IfAbove(this, floor, this);

    /// <summary>NaN where <paramref name="test"/> is not above zero.</summary>
    public Tensor MissingUnlessPositive(Tensor test) => this + test.IfAbove(Constant(0), Constant(0), Constant(double.NaN));

    /// <summary>NaN where <paramref name="test"/> is NaN or infinite.</summary>
    public Tensor MissingUnlessFinite(Tensor test) => MissingUnlessPositive(Constant(float.MaxValue) - test.Abs());

    /// <summary>Of trials × features: if one of a trial's is not finite, all become NaN.</summary>
    public Tensor SpreadMissing() => MissingUnlessFinite(Sum(1));

    private Tensor Apply(string operation, params Tensor[] others) =>
        Node(operation, [Name, .. others.Select(other => other.Name)]);

    private Tensor Node(string operation, string[] inputs, params (string, object)[] attributes) =>
        new(Graph, Graph.Node(operation, inputs, attributes));
}
