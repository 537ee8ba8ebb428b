using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>The methods that an <see cref="Experiment"/> fits, and their settings.</summary>
public record MethodOptions
{
    internal const string Paper = "paper";

    /// <summary>Names of <see cref="DecodingMethod"/>, or <c>paper</c> for the paper's table. The default is scacsp.</summary>
    public IReadOnlyList<string> Methods { get; init; } = ["scacsp"];

    /// <inheritdoc cref="DecodingMethod.Scale"/>
    public FeatureScale? Scale { get; init; }

    /// <inheritdoc cref="DecodingMethod.Alignment"/>
    public AlignmentMode? Alignment
    {
        get => Shared.Alignment;
        init => Shared = Shared with { Alignment = value };
    }

    /// <inheritdoc cref="DecodingMethod.Causal"/>
    public bool Causal
    {
        get => Shared.Causal;
        init => Shared = Shared with { Causal = value };
    }

    /// <inheritdoc cref="DecodingMethod.Prior"/>
    public ITransformer? Prior
    {
        get => Shared.Prior;
        init => Shared = Shared with { Prior = value };
    }

    /// <summary>Seeds every random choice.</summary>
    public int Seed
    {
        get => Shared.Seed;
        init => Shared = Shared with { Seed = value };
    }

    /// <summary>Whether trials should span the whole effort unless a window is given: only if every method wants that.</summary>
    internal bool TakesWholeEffort => Methods.Count > 0 && Methods.All(name => Named(name) is { TakesWholeEffort: true });

    /// <summary>Whether a model can be trained on files that have no labels.</summary>
    internal bool NeedsNoLabels => Prior is not null || Methods.Any(name => Named(name) is { NeedsNoLabels: true });

    private SharedSettings Shared { get; init; } = new();

    /// <summary>The alignment that was asked for or, without one, that of the methods which align by themselves.</summary>
    internal IEnumerable<string> DescribeAlignment() =>
        Alignment is not null
            ? AlignmentNotes.Describe(Alignment)
            : Methods.SelectMany(name => AlignmentNotes.Describe(Named(name)?.OwnAlignment).Select(line => $"{line} ({name})"));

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
        Check(experiment, [.. methods.Select(method => method.Definition)]);
        // Beside a method that takes the prior, the others are baselines without it. Alone, they refuse it.
        return methods.Any(method => method.Definition.TakesPrior)
            ? [.. methods.Select(method => method.Definition.TakesPrior ? method : method with { Prior = null })]
            : methods;
    }

    private static Method? Named(string name) => name == Paper ? null : new DecodingMethod(name).Definition;

    private void Check(Experiment experiment, Method[] methods)
    {
        Journal journal = experiment.Journal;
        Setting band = Setting.Of(nameof(ExperimentOptions.Band)),
            rate = Setting.Of(nameof(TrialOptions.SampleRate));
        if (Array.Find(methods, method => method.HasOwnBands) is { } bank)
        {
            if (experiment.Options.Unfiltered || experiment.Training.Layout is { IsCovariance: true } or { SampleRate: null })
            {
                throw Errors.Argument(
                    $"{bank.Name} filters trials itself: it takes no covariances and no "
                        + $"{band with { Value = "none", Words = nameof(ExperimentOptions.Unfiltered) }}, "
                        + $"and an .npz needs {rate}."
                );
            }
            if (experiment.Options.Band is not null)
                journal.Report(
                    MethodFindings.NoEffect.Create($"{band} has no effect on {bank.Name}, which has bands of its own.")
                );
        }
        else if (Causal && experiment.Band is null)
            throw Errors.Argument($"{Setting.Of(nameof(Causal))} needs a band-pass. Give {band}, and for an .npz also {rate}.");
        else if (experiment is { Band: null, Options.Unfiltered: false, Training.Layout.SampleRate: not null })
            journal.Report(
                MethodFindings.Prefiltered.Create(
                    $"Trials that come cut are taken as already filtered. To filter them, give {band}."
                )
            );
        if (Scale == FeatureScale.Variance && Array.Find(methods, method => !method.TakesScale) is { } unscaled)
            journal.Report(
                MethodFindings.NoEffect.Create(
                    $"{Setting.Of(nameof(Scale))} has no effect on {unscaled.Name}, whose features are logarithmic."
                )
            );
        if (Alignment is not null)
            AlignmentNotes.WarnOfSingleClasses(journal, [.. experiment.Training.Trials, .. experiment.Test?.Trials ?? []]);
    }
}
