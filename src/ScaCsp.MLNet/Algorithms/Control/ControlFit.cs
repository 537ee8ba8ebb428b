namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// How a method learns continuous control: across many bands as <c>auto</c> does, or by spatial filters in one.
/// </summary>
/// <param name="Filters">The settings of scaCSP; null for many bands.</param>
internal sealed record ControlRecipe(ScaCspOptions? Filters = null);

/// <summary>Fits a <see cref="ControlScorer"/> to centred windows, under any labels. Threads may share it.</summary>
internal sealed class ControlFit
{
    // What the window before counts for, next to the present one.
    private const double EarlierWeight = 0.5;

    // Windows overlap, so the sensorimotor channels count as they would for a recording of this many trials.
    private const int WindowsAsOneRecording = 25;

    private readonly IReadOnlyList<Matrix> _windows;
    private readonly ScaCspOptions? _filters;
    private readonly int _commands,
        _views;
    private readonly Matrix? _mean;
    private readonly RidgeSolver? _solver;

    /// <param name="windows">
    /// Each with a row for each view, and for many bands as many more for the window before. They are changed.
    /// </param>
    /// <param name="layout">The bands and channels.</param>
    /// <param name="recipe">The method.</param>
    /// <param name="commands">The number of commands.</param>
    public ControlFit(IReadOnlyList<Matrix> windows, TrialLayout layout, ControlRecipe recipe, int commands)
    {
        View[] views = ControlModel.ViewsOf(layout);
        (_windows, _filters, _commands, _views) = (windows, recipe.Filters, commands, views.Length);
        if (_filters is not null)
            return;
        _mean = TangentSpaces.Recentre(windows);
        double[] weights = [.. views.Select(_ => 1.0), .. views.Select(_ => EarlierWeight)];
        _solver = new RidgeSolver(
            windows,
            layout,
            [.. views, .. views],
            recordings: 1 + windows.Count / WindowsAsOneRecording,
            weights
        );
    }

    /// <summary>
    /// Takes each window's command, the number of commands for idle time, or −1 to leave it out. All must occur.
    /// </summary>
    public ControlScorer Fit(int[] labels) => _filters is null ? FitBands(labels) : FitFilters(labels, _filters);

    private static Matrix MeanOf(IEnumerable<Matrix> windows)
    {
        Matrix[] all = [.. windows];
        var mean = new Matrix(all[0].Rows, all[0].Columns);
        foreach (Matrix window in all)
            Rows.AddScaled(mean.Values, 1.0 / all.Length, window.Values);
        return mean;
    }

    private ControlScorer FitBands(int[] labels)
    {
        var targets = new Targets(labels, _commands + 1);
        Matrix[] means = MeansOf(_windows, labels);
        LinearScores scores = Scaled(_solver!.Solve(targets, targets.Values), means);
        double[] biases = [.. scores.Biases.Select((bias, k) => 2 * bias - scores.Of(_mean!, k))];
        return new(new(scores.Directions[.._views], biases), new(scores.Directions[_views..], new double[_commands]));
    }

    private ControlScorer FitFilters(int[] labels, ScaCspOptions options)
    {
        Matrix[] windows = [.. _windows.Where((_, window) => labels[window] >= 0)];
        int[] classes = [.. labels.Where(label => label >= 0)];
        int length = windows[0].Columns;
        var eigen = new SymmetricEigen(Packed.Size(length));
        double[][] covariances = [.. windows.Select(_ => new double[length])];
        foreach (var (window, covariance) in windows.Zip(covariances))
            eigen.Decompose(window[0]).Compose(Math.Exp, covariance);
        var set = TrainingSet.Of(covariances, classes, _commands + 1, Whitening.ToleranceForSamples);
        if (options.Tangent)
        {
            double[] identity = new double[length];
            Packed.AddToDiagonal(identity, 1);
            set.Centre = new GeometricMean(
                Packed.Unpack(identity),
                Matrix.FromRows(length, [.. windows.Select(window => window.Values)])
            );
        }
        SpatialModel model = ScaCspSolver.Fit(set, options).Model;
        Func<Matrix, Matrix> featuresOf = options.Tangent
            ? window => window.TimesTransposed(model.Forms!.Weights)
            : ControlScorer.FeaturesBy(model.Filters);
        Matrix[] features = [.. windows.Select(window => featuresOf(window).Clone())];
        var all = Matrix.FromRows(model.Count, [.. features.Select(row => row.Values)]);
        LinearScores scores = Scaled(
            [Discriminant.Fit(all, classes, _commands + 1, Shrinkage.Automatic).Weights],
            MeansOf(features, classes)
        );
        return options.Tangent
            ? new(scores with { Directions = [scores.Directions[0].Times(model.Forms!.Weights)] })
            : new(scores, Filters: model.Filters);
    }

    private Matrix[] MeansOf(IReadOnlyList<Matrix> windows, int[] labels) =>
        [.. Enumerable.Range(0, _commands + 1).Select(k => MeanOf(windows.Where((_, window) => labels[window] == k)))];

    // Each command's direction less that of idling, scaled to give 0 at the idle mean and 1 at its own.
    private LinearScores Scaled(Matrix[] directions, Matrix[] means)
    {
        Matrix[] own = [.. directions.Select(view => view.FirstRows(_commands))];
        var scores = new LinearScores(own, new double[_commands]);
        for (int k = 0; k < _commands; k++)
        {
            foreach (var (view, all) in own.Zip(directions))
                Rows.AddScaled(view[k], -1, all[_commands]);
            double distance = scores.Of(means[k], k) - scores.Of(means[_commands], k);
            foreach (Matrix view in own)
                view.ScaleRow(k, distance > 0 ? 1 / distance : 0);
            scores.Biases[k] = -scores.Of(means[_commands], k);
        }
        return scores;
    }
}
