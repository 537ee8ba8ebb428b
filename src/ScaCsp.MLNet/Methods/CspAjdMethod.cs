namespace ScaCsp.MLNet;

/// <summary>Multi-class CSP by joint diagonalisation, and a linear discriminant.</summary>
internal sealed record CspAjdMethod() : FilterMethod("csp-ajd", "Multi-class CSP by joint diagonalisation, as in MNE")
{
    public override SpatialFilterTransformer FitFilters(LabelledTrials trials, TrialLayout layout, TrainingData data) =>
        new CspAjdEstimator(new(Features, trials.Column), trials.Settings.Complete(new CspOptions()), LabelKey).Fit(layout, data);

    public override double Work(int trials, int channels, int classes) =>
        base.Work(trials, channels, classes) + (classes > 2 ? 100 * classes * Decomposition(channels) : 0);
}
