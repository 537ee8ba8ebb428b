using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>scaCSP and a linear discriminant.</summary>
internal sealed record ScaCspMethod(string Name, string Description, ScaCspOptions Options) : FilterMethod(Name, Description)
{
    public override ControlRecipe? Control => Options.NeedsTrials ? null : new(Options);

    /// <summary>The same method with extra filters, as in <c>scacsp+sw-range</c>.</summary>
    public ScaCspMethod With(Subspaces extra) =>
        this with
        {
            Name = $"{Name}+{SubspaceNames.Of(extra)}",
            Options = Options with { ExtraSubspaces = Options.ExtraSubspaces | extra },
        };

    public override SpatialFilterTransformer FitFilters(LabelledTrials trials, TrialLayout layout, TrainingData data) =>
        new ScaCspEstimator(new(Features, trials.Column), trials.Settings.Complete(Options), LabelKey).Fit(layout, data);

    public override double Work(int trials, int channels, int classes)
    {
        double axes = Math.Min(trials, Packed.Length(channels));
        double subspace = Decomposition((int)axes) + trials * (4 * axes * Packed.Length(channels) + Decomposition(channels));
        return base.Work(trials, channels, classes) + (Options.NeedsTrials ? subspace : 0);
    }
}
