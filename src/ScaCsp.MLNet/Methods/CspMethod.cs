using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Two-class CSP, plain or regularised, and a linear discriminant.</summary>
internal sealed record CspMethod(string Name, string Description, CspOptions Options) : FilterMethod(Name, Description)
{
    public override SpatialFilterTransformer FitFilters(LabelledTrials trials, TrialLayout layout, TrainingData data) =>
        new CspEstimator(new(Features, trials.Column), trials.Settings.Complete(Options), LabelKey).Fit(layout, data);

    public override double Work(int trials, int channels, int classes) =>
        WeightSearch.Fits(Options) * base.Work(trials, channels, classes);
}
