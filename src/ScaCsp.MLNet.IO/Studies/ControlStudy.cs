using System.Text.Json.Nodes;
using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>One method of continuous control on one person.</summary>
/// <param name="Person">Whose runs were replayed.</param>
/// <param name="Result">The commands and the verdict.</param>
public sealed record ControlScore(string Person, ControlResult Result);

/// <summary>
/// Continuous control, scored by replay on many people. One who fails is listed in <see cref="Failures"/>, and the rest goes on.
/// </summary>
public sealed partial class ControlStudy
{
    private readonly Person[] _people;

    private ControlStudy(Journal journal, StudyFile[] files, StudyOptions options, IReadOnlyList<ControlOptions> methods)
    {
        options = KnownStudies.Complete(journal, files, options);
        if (options.Protocol == StudyProtocol.People)
            throw Errors.Argument(
                $"Continuous control is trained for each person. Choose another {Setting.Of(nameof(options.Protocol))}."
            );
        _people = StudyRun.PeopleOf(journal, files, options);
        var scores = _people.Select(_ => new List<ControlScore>()).ToArray();
        using (Cancellation.Watch(journal.Cancellation))
        {
            foreach (var (person, own) in _people.Zip(scores))
                person.Try(() => Score(journal, person, options, methods, own));
        }
        (Scores, Failures) = ([.. scores.SelectMany(own => own)], [.. _people.SelectMany(person => person.Failures)]);
        if (Scores.Count == 0)
            throw Errors.Argument($"Nobody could be scored. {Study.Explain(Failures[0])}");
        PersonLog.Replay(journal, _people);
        journal.Report(Failures.Select(failure => StudyFindings.NotScored.Create(Study.Explain(failure))));
        Findings = journal.Findings;
    }

    /// <summary>Every score, person by person.</summary>
    public IReadOnlyList<ControlScore> Scores { get; }

    /// <summary>The people and methods that gave no score.</summary>
    public IReadOnlyList<StudyFailure> Failures { get; }

    /// <summary>What the study found or assumed, each once.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    internal TextTable ScoreTable =>
        ControlText.Table(
            ["Person", "Method"],
            Scores.Select(score => ((string[])[score.Person, score.Result.Method], score.Result))
        );

    internal TextTable MeanTable =>
        new(
            ["Method", "People", "Hits", "Random", "False a minute", "With control"],
            Means.Select(mean =>
                new[]
                {
                    mean.Method,
                    $"{mean.People}",
                    PlainText.Percent(mean.Hits),
                    PlainText.Percent(mean.Random),
                    Invariant($"{mean.False:0.00}"),
                    $"{mean.WithControl}",
                }
            )
        );

    private IEnumerable<(string Method, int People, double Hits, double Random, double? False, int WithControl)> Means =>
        Scores
            .GroupBy(score => score.Result.Method, score => score.Result)
            .Select(own =>
                (
                    own.Key,
                    own.Count(),
                    own.Average(each => each.HitShare),
                    own.Average(each => each.RandomHits),
                    own.Average(each => each.Report.FalseCommandsPerMinute),
                    own.Count(each => each.BeatsChance)
                )
            );

    /// <summary>Studies a folder, whose people are found as <see cref="Study.Run"/> finds them.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="folder">Holds everyone's recordings.</param>
    /// <param name="options">The trials, the people and the protocol. Within a person, each run is left out in turn.</param>
    /// <param name="methods">What to train; by default, <c>adaptive</c> for one false command a minute.</param>
    /// <param name="cancellationToken">Stops the study.</param>
    /// <exception cref="ArgumentException">No people were found, or nobody could be scored.</exception>
    public static ControlStudy Run(
        MLContext ml,
        string folder,
        StudyOptions? options = null,
        IReadOnlyList<ControlOptions>? methods = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(folder);
        options ??= new StudyOptions();
        var journal = new Journal(ml, options.Experiment.Log, cancellationToken);
        StudyFile[] files = PeopleFinder.Find(journal, folder, options.Experiment.Trials);
        return new(journal, files, KnownStudies.WithLabelFiles(folder, files, options), methods is [_, ..] ? methods : [new()]);
    }

    /// <summary>The scores, means, failures and findings as JSON. Shares run from 0 to 1.</summary>
    public string ToJson()
    {
        static JsonNode JsonOf(ControlScore score)
        {
            JsonObject fields = ControlText.JsonOf(score.Result, notice => notice.Message);
            fields.Insert(0, "person", score.Person);
            return fields;
        }
        var means = Means.Select(mean =>
            Study.Fields(
                ("method", mean.Method),
                ("people", mean.People),
                ("hits", mean.Hits),
                ("randomHits", mean.Random),
                ("falseCommandsPerMinute", mean.False)
            )
        );
        return Study
            .Fields(
                ("description", Study.Items(Describe(), line => line)),
                ("results", Study.Items(Scores, JsonOf)),
                ("means", Study.Items(means, mean => mean)),
                ("failures", Study.Items(Failures, Study.JsonOf)),
                ("findings", FindingJson.Of(Findings))
            )
            .ToJsonString(Study.Readable);
    }

    /// <summary>A header, then a row for each person and method.</summary>
    public string ToCsv()
    {
        static string Line(IEnumerable<string?> cells) => $"{string.Join(',', cells.Select(PlainText.CsvCell))}\n";
        static string Row(ControlScore score) =>
            Line([
                score.Person,
                score.Result.Method,
                .. score.Result.Report.ToJson().Select(field => field.Value?.ToJsonString()),
            ]);
        return Line(["person", "method", .. Scores[0].Result.Report.ToJson().Select(field => field.Key)])
            + string.Concat(Scores.Select(Row));
    }

    internal IEnumerable<string> Describe() =>
        [
            $"People: {_people.Length}, with {Wording.Count(_people.Sum(person => person.Files.Count), "file")}",
            $"Evaluation: {_people.First(person => person.Split is not null).Split}, by replay through the live decoder",
            Invariant($"False commands: asked to stay under {Scores[0].Result.AskedFalseCommands:0.##} a minute"),
        ];

    private static void Score(
        Journal journal,
        Person person,
        StudyOptions options,
        IReadOnlyList<ControlOptions> methods,
        List<ControlScore> scores
    )
    {
        journal.Progress($"Reading {person.Name}");
        var (training, test) = Splits.Of(person, person.Load(), options.Protocol);
        person.Split ??= "each run left out in turn";
        var experiment = Experiment.Of(
            journal.ML,
            training,
            test,
            options.Experiment with
            {
                Log = person.Log,
            },
            journal.Cancellation
        );
        foreach (ControlOptions method in methods)
        {
            journal.Progress($"{method.Method} on {person.Name}");
            person.Try(() => scores.Add(new(person.Name, experiment.EvaluateControl(method))), method.Method);
        }
    }
}
