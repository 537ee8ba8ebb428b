using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>Trials of one shape, cut from recordings or read from archives of trials, ready for an ML.NET pipeline.</summary>
public sealed partial class TrialSet
{
    internal TrialSet(TrialLayout layout, IReadOnlyList<Trial> trials, IReadOnlyList<Finding> findings, bool isPreprocessed) =>
        (Layout, Trials, Findings, IsPreprocessed) = (layout, trials, findings, isPreprocessed);

    /// <summary>The shape, channels, sample rate and window of every trial.</summary>
    public TrialLayout Layout { get; }

    /// <summary>The trials, file after file and in order of onset.</summary>
    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>What was left out, skipped or assumed.</summary>
    public IReadOnlyList<string> Warnings => [.. Notices.Select(notice => notice.Message)];

    /// <summary>The <see cref="Warnings"/>, each with the options that would mend it.</summary>
    public IReadOnlyList<Notice> Notices => Findings.Warnings();

    /// <summary>What loading the trials found or assumed.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Whether the trials came already cut and filtered, from archives such as .npz, and so need no band-pass.</summary>
    public bool IsPreprocessed { get; }

    /// <summary>The files that were read, also those that gave no trial.</summary>
    internal IReadOnlyList<SourceFile> Files
    {
        get => field ??= [.. Trials.Select(trial => trial.Source.File).Distinct()];
        init;
    }

    /// <summary>Whether the user or a model set the window.</summary>
    internal bool HasGivenWindow { get; init; }

    /// <summary>The options that chose the events, which a model that is saved with the view's schema keeps.</summary>
    internal TrialOptions? Choice { get; init; }

    /// <summary>
    /// Some of the trials, with the same layout and warnings: those of the test files, or those without artifacts.
    /// </summary>
    /// <param name="predicate">Whether to keep a trial.</param>
    public TrialSet Where(Func<Trial, bool> predicate) =>
        new(Layout, [.. Trials.Where(predicate)], Findings, IsPreprocessed) { HasGivenWindow = HasGivenWindow, Choice = Choice };

    /// <summary>
    /// The trials as rows with the columns Trial (a float matrix, annotated with the layout), Label (text, empty if unknown),
    /// Recording and Group (text), and Onset (a double, NaN if unknown).
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    public IDataView ToDataView(MLContext ml)
    {
        ArgumentNullException.ThrowIfNull(ml);
        return TrialView.Create(ml, this);
    }

    /// <summary>The trials of each class, and their shape.</summary>
    public override string ToString() => $"{TrialSummary.Counts(this)}; {TrialSummary.Shape(Layout)}";

    /// <summary>The trials of several sets that have one layout, without their findings.</summary>
    internal static TrialSet Pool(IReadOnlyList<TrialSet> sets) =>
        new(sets[0].Layout, [.. sets.SelectMany(set => set.Trials)], [], sets[0].IsPreprocessed)
        {
            HasGivenWindow = sets.All(set => set.HasGivenWindow),
        };

    /// <summary>The same files' trials in another form, or with more findings.</summary>
    internal TrialSet With(TrialLayout layout, IReadOnlyList<Trial> trials, IEnumerable<Finding>? more = null) =>
        new(layout, trials, [.. Findings, .. more ?? []], IsPreprocessed)
        {
            Files = Files,
            HasGivenWindow = HasGivenWindow,
            Choice = Choice,
        };

    /// <summary>The trials without their margins, for when no band-pass will crop them.</summary>
    internal TrialSet WithoutMargins() =>
        Cropped(Layout with { Samples = Layout.WindowSamples, MarginBefore = 0, MarginAfter = 0 });

    /// <summary>The same windows with the shorter margins of another layout.</summary>
    internal TrialSet Cropped(TrialLayout layout) =>
        layout.Samples == Layout.Samples ? this : With(layout, [.. Trials.Select(trial => trial.Cropped(Layout, layout))]);
}
