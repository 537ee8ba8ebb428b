using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Onnx;

/// <summary>The views of <c>auto</c> in a graph: <see cref="ViewReader"/>, then each <see cref="TangentSpace"/>.</summary>
internal sealed class AutoGraph
{
    private readonly AutoModel _model;

    // Trials × views × packed entries, not yet centred.
    private readonly Tensor _logarithms;

    public AutoGraph(AutoModel model, Tensor rows)
    {
        (_model, TrialLayout layout) = (model, model.Layout);
        int size = layout.Channels;
        if (model.BurstReach > 0)
            rows = Damped(rows, layout.Samples, model.BurstReach);
        Tensor noise = rows.Identity(size) * TangentSpace.ChannelNoise + 1;
        Dictionary<int, Tensor> bands = model.Views
            .DistinctBy(view => view.Band)
            .ToDictionary(view => view.Band, view => layout.Bands.Count > 0 ? rows.Band(layout, view.Band) : rows);

        Tensor Whitened(View view, TangentSpace space)
        {
            Tensor part = bands[view.Band];
            if (view.Length < layout.RowLength)
                part = part.Take(2, Enumerable.Range(view.Start, view.Length));
            return (part.Covariance(layout with { Samples = view.Length }) * noise).Congruence(rows.Constant(space.Map));
        }

        // The views go through one logarithm together, each as if it were a trial.
        _logarithms = Tensor.Concat(1, [.. model.Views.Zip(model.Spaces.OfViews, Whitened)])
            .Reshape(size, size)
            .Shrunk(size, TangentSpace.Shrinkage)
            .Logarithm(size, smallest: TangentSpace.Shrinkage / size)
            .Pack(size)
            .Reshape(model.Views.Length, Packed.Length(size));
    }

    public Tensor Scores() =>
        (
            _model.Scores.Directions.Select((directions, view) => Dot(view, directions)).Aggregate((sum, next) => sum + next)
            + _logarithms.Constant(_model.Scores.Biases)
        ) * _model.Sharpness;

    /// <summary>A view's tangent vector times each row of packed matrices, as trials × rows.</summary>
    public Tensor Dot(int view, Matrix packed)
    {
        double[] centre = _model.Spaces.OfViews[view].Centre;
        return _logarithms.Take(1, [view]).Reshape(packed.Columns).Dot(packed)
            - _logarithms.Constant(packed.TimesTransposed(new Matrix(1, centre.Length, centre)).Values);
    }

    /// <summary>See <see cref="Bursts"/>.</summary>
    private static Tensor Damped(Tensor rows, int samples, int reach)
    {
        Tensor centred = rows.Centred(samples),
            squares = centred * centred,
            energies = squares.Sum(2),
            power = (squares / energies.IfAbove(rows.Constant(0), energies, rows.Constant(1))).Sum(1);
        int taps = 2 * reach + 1;
        double Count(int t) => Math.Min(samples, t + reach + 1) - Math.Max(0, t - reach);
        double[] counts = [.. Enumerable.Range(0, samples).Select(Count)];
        Tensor box = rows.Constant(Enumerable.Repeat(1.0, taps), [1, 1, taps]),
            loudness = power.Correlate(box, taps, stride: 1, reach, reach) / rows.Constant(counts)
                + power.Sum(2) * (Bursts.Floor / samples),
            usual = (loudness.Log().Sum(2) * (1.0 / samples)).Exp();
        return centred * (usual / loudness.AtLeast(usual)).Sqrt();
    }
}
