using System.Numerics.Tensors;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Onnx;

/// <summary><see cref="FeatureExtractor"/> as a graph.</summary>
internal static class FeatureGraph
{
    private const double SmallestVariance = 1e-12;

    /// <summary>From trials or covariances to trials × features.</summary>
    public static Tensor Features(this Tensor rows, TrialLayout layout, SpatialModel model) =>
        (model.Forms is { } forms ? OfForms(rows, layout, model, forms) : OfVariances(rows, layout, model)).SpreadMissing();

    private static Tensor OfVariances(Tensor rows, TrialLayout layout, SpatialModel model)
    {
        Tensor variances = (rows.Covariance(layout, model.Filters) * rows.Identity(model.Count)).Sum(2).Reshape(model.Count),
            largest = variances.Largest(1);
        variances = variances.AtLeast(largest * SmallestVariance).MissingUnlessPositive(largest);
        return model.TakesLog ? variances.Log() : variances;
    }

    private static Tensor OfForms(Tensor rows, TrialLayout layout, SpatialModel model, QuadraticForms forms)
    {
        Tensor values = model.TangentWhitener is { } whitener
            ? rows.Covariance(layout, whitener).Logarithm(whitener.Rows).Pack(whitener.Rows).Dot(forms.Weights)
            : InChannelSpace(rows, layout, forms.Weights);
        values += values.Constant(forms.Offsets);
        if (!model.TakesLog)
            return values;
        Tensor knee = values.Constant([.. forms.Means.Select(mean => mean / 4)]),
            above = values.AtLeast(knee);
        return above.Log() + (values - above) / knee;
    }

    // A form is large along the data's weak directions, where it would magnify the rounding of a covariance of channels. The
    // forms' own principal axes keep those directions apart from the strong ones.
    private static Tensor InChannelSpace(Tensor rows, TrialLayout layout, Matrix forms)
    {
        int size = layout.Channels;
        double[][] each = [.. forms.Values.Chunk(forms.Columns)];
        double[] scales = [.. Enumerable.Range(0, size).Select(i => Math.Sqrt(each.Max(f => Math.Abs(f[Packed.Diagonal(i)]))))],
            inverses = [.. scales.Select(scale => scale > 0 ? 1 / scale : 0)],
            squares = new double[forms.Columns];
        foreach (double[] form in each)
        {
            Packed.ScaleChannels(form, inverses);
            TensorPrimitives.Add(squares, Packed.Unpack(form).Gram(), squares);
        }
        Matrix axes = SymmetricEigen.Of(squares).Vectors,
            basis = axes.Clone();
        for (int row = 0; row < size; row++)
            TensorPrimitives.Multiply(basis[row], scales, basis[row]);

        var rotate = new Congruence(axes);
        Tensor covariances = rows.Covariance(layout, basis);
        return covariances
            .MissingUnlessPositive(covariances.Trace(size))
            .Pack(size)
            .Dot(Matrix.FromRows(forms.Columns, [.. each.Select(form => rotate.Apply(form))]));
    }
}
