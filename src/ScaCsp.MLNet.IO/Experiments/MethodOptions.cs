using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>The methods that an <see cref="Experiment"/> fits, and their settings.</summary>
public record MethodOptions
{
    internal const string Paper = "paper";

    private const string FilterBank = "fb-scacsp";

    /// <summary>Names of <see cref="DecodingMethod"/>, or <c>paper</c> for the paper's table. The default is scacsp.</summary>
    public IReadOnlyList<string> Methods { get; init; } = ["scacsp"];

    /// <inheritdoc cref="DecodingMethod.Scale"/>
    public FeatureScale? Scale { get; init; }

    /// <inheritdoc cref="DecodingMethod.Alignment"/>
    public AlignmentMode? Alignment { get; init; }

    /// <inheritdoc cref="DecodingMethod.Causal"/>
    public bool Causal { get; init; }

    /// <inheritdoc cref="DecodingMethod.Prior"/>
    public ITransformer? Prior { get; init; }

    /// <summary>Seeds every random choice.</summary>
    public int Seed { get; init; }

    /// <summary>The methods, set up for these trials.</summary>
    internal DecodingMethod[] Resolve(Experiment experiment)
    {
        DecodingMethod[] methods =
        [
            .. Methods
                .SelectMany(name => name == Paper ? DecodingMethod.OfPaper(experiment.TrainingRows) : [new DecodingMethod(name)])
                .DistinctBy(method => method.Name)
                .Select(method =>
                    method with
                    {
                        Band = experiment.Band,
                        IsPrefiltered = experiment is { Band: null, Options.Unfiltered: false },
                        Causal = Causal,
                        Scale = Scale,
                        Alignment = Alignment,
                        Prior = Prior,
                        Seed = Seed,
                    }
                ),
        ];
        if (methods.Length == 0)
            throw Errors.Argument($"No method is named. Give at least one{Setting.With(nameof(Methods))}.");
        Check(experiment, [.. methods.Select(method => method.Name)]);
        return methods;
    }

    private void Check(Experiment experiment, string[] names)
    {
        Journal journal = experiment.Journal;
        Setting band = Setting.Of(nameof(ExperimentOptions.Band)),
            rate = Setting.Of(nameof(TrialOptions.SampleRate));
        if (names.Contains(FilterBank))
        {
            if (experiment.Options.Unfiltered || experiment.Training.Layout is { IsCovariance: true } or { SampleRate: null })
            {
                throw Errors.Argument(
                    $"{FilterBank} filters trials itself: it takes no covariances and no "
                        + $"{band with { Value = "none", Words = nameof(ExperimentOptions.Unfiltered) }}, "
                        + $"and an .npz needs {rate}."
                );
            }
            if (experiment.Options.Band is not null)
                journal.Warn($"{band} has no effect on {FilterBank}, which has bands of its own.");
        }
        else if (Causal && experiment.Band is null)
            throw Errors.Argument($"{Setting.Of(nameof(Causal))} needs a band-pass. Give {band}, and for an .npz also {rate}.");
        else if (experiment is { Band: null, Options: { Unfiltered: false, Trials.SampleRate: not null } })
            journal.Note($"An .npz is taken as already filtered. To filter it, give {band} as well as {rate}.");
        if (Scale == FeatureScale.Variance && names.Contains("recommended"))
            journal.Warn($"{Setting.Of(nameof(Scale))} has no effect on recommended, whose features are always logarithmic.");
        if (Alignment is not null)
            AlignmentNotes.WarnOfSingleClasses(journal, [.. experiment.Training.Trials, .. experiment.Test?.Trials ?? []]);
    }
}
