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

    /// <summary>
    /// Some of the trials, with the same layout and warnings: those of the test files, or those without artifacts.
    /// </summary>
    /// <param name="predicate">Whether to keep a trial.</param>
    public TrialSet Where(Func<Trial, bool> predicate) => new(Layout, [.. Trials.Where(predicate)], Findings, IsPreprocessed);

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

    /// <summary>Crops the margins of a set that was just loaded, once it is known that no band-pass will.</summary>
    internal TrialSet WithoutMargins()
    {
        if (Layout.WindowSamples == Layout.Samples)
            return this;
        foreach (Trial trial in Trials)
            trial.Data = [.. Enumerable.Range(0, Layout.Channels).SelectMany(channel => trial.Window(Layout, channel).ToArray())];
        TrialLayout cropped = Layout with { Samples = Layout.WindowSamples, MarginBefore = 0, MarginAfter = 0 };
        return new(cropped, Trials, Findings, IsPreprocessed);
    }
}
