using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Several methods scored on many people, with means and paired tests. A person or method that fails is listed in
/// <see cref="Failures"/>, and the rest goes on.
/// </summary>
public sealed partial class Study
{
    private Study(Journal journal, StudyFile[] files, StudyOptions options)
    {
        options = KnownStudies.Complete(journal, files, options);
        Person[] people = StudyRun.Score(journal, files, options);
        (Options, Participants, Files) = (options, people, [.. people.SelectMany(person => person.Files)]);
        Scores = [.. people.SelectMany(person => person.Scores)];
        Failures = [.. people.SelectMany(person => person.Failures)];
        if (Scores.Count == 0)
            throw Errors.Argument($"Nobody could be scored. {Explain(Failures[0])}");

        Methods = [.. people.SelectMany(person => person.Methods).Distinct()];
        if (options.Baseline is { } baseline && !Methods.Contains(baseline))
            throw Column.NoSuchBaseline(baseline, Methods);
        Compared = new Comparisons(Scores, Methods, options.Baseline);
        PersonLog.Replay(journal, people);
        journal.Report(DescribeGaps().Select(StudyFindings.NotScored.Create));
        Findings = journal.Findings;
    }

    /// <summary>The files that were used, with their people and days.</summary>
    public IReadOnlyList<StudyFile> Files { get; }

    /// <summary>Every score, person by person.</summary>
    public IReadOnlyList<StudyScore> Scores { get; }

    /// <summary>The people and methods that gave no score.</summary>
    public IReadOnlyList<StudyFailure> Failures { get; }

    /// <summary>
    /// Each method's means, over the people whom all these methods scored. A method that would cost the others more than half
    /// the people has none.
    /// </summary>
    public IReadOnlyList<StudyMean> Means => Compared.Means;

    /// <summary>The paired tests, on the same people as the <see cref="Means"/>.</summary>
    public IReadOnlyList<StudyComparison> Comparisons => Compared.Tests;

    /// <summary>What may make the study misleading, the failures included.</summary>
    public IReadOnlyList<Notice> Warnings => Findings.Warnings();

    /// <summary>What the study found or assumed, each once, with the files or the people whom it concerns.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    internal StudyOptions Options { get; }

    internal IReadOnlyList<Person> Participants { get; }

    internal IReadOnlyList<string> Methods { get; }

    internal Comparisons Compared { get; }

    /// <summary>Studies a folder, whose people are found from BIDS names, a known data set's, subfolders or file names.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="folder">Holds everyone's recordings.</param>
    /// <param name="options">The trials, the methods and the protocol.</param>
    /// <param name="cancellationToken">Stops the study.</param>
    /// <exception cref="ArgumentException">No people were found, or nobody could be scored.</exception>
    public static Study Run(
        MLContext ml,
        string folder,
        StudyOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(folder);
        options ??= new StudyOptions();
        var journal = new Journal(ml, options.Experiment.Log, cancellationToken);
        StudyFile[] files = PeopleFinder.Find(journal, folder, options.Experiment.Trials);
        return new Study(journal, files, KnownStudies.WithLabelFiles(folder, files, options));
    }

    /// <summary>Studies files in any layout.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="files">Each person's files, in the order in which they were recorded.</param>
    /// <param name="options">The trials, the methods and the protocol.</param>
    /// <param name="cancellationToken">Stops the study.</param>
    /// <exception cref="ArgumentException">Nobody could be scored.</exception>
    public static Study Of(
        MLContext ml,
        IEnumerable<StudyFile> files,
        StudyOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(files);
        options ??= new StudyOptions();
        return new Study(new Journal(ml, options.Experiment.Log, cancellationToken), [.. files], options);
    }
}
