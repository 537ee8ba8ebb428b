using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Scores people side by side. Unless others learn from them, a person's trials go when they are done.</summary>
internal sealed class StudyRun
{
    private readonly Journal _journal;
    private readonly StudyOptions _options;
    private readonly Lock _reporting = new();
    private readonly Cohort? _cohort;
    private readonly Priors? _priors;
    private readonly Person[] _people;
    private int _done;

    private StudyRun(Journal journal, Person[] people, StudyOptions options)
    {
        (_journal, _options, _people) = (journal, options, people);
        if (options.Protocol == StudyProtocol.People || options.Also.Contains(StudyVariant.Prior))
            _cohort = new Cohort(journal, people, options, Progress);
        if (options.Also.Contains(StudyVariant.Prior))
            _priors = new Priors(journal, _cohort!, options);
    }

    public static Person[] PeopleOf(Journal journal, StudyFile[] files, StudyOptions options)
    {
        StudyChecks.Check(journal, files, options);
        TrialOptions trials = options.Experiment.Trials;
        return
        [
            .. files
                .Where(file => options.People?.Contains(file.Person, StringComparer.OrdinalIgnoreCase) ?? true)
                .GroupBy(file => file.Person)
                .Select(own => new Person(own.Key, KnownStudies.WorthReading([.. own], trials), journal, options)),
        ];
    }

    public static Person[] Score(Journal journal, StudyFile[] files, StudyOptions options)
    {
        Person[] people = PeopleOf(journal, files, options);
        using (Cancellation.Watch(journal.Cancellation))
            new StudyRun(journal, people, options).ScoreAll();
        return people;
    }

    private void ScoreAll()
    {
        Person[] usable = _cohort?.Members ?? _people;
        if (_options.Protocol == StudyProtocol.People)
        {
            if (usable.Length > 0)
                AcrossPeople.Score(_journal, _cohort!, _options);
            return;
        }
        Workers.For(usable.Length, () => index =>
        {
            usable[index].Try(() => Score(usable[index]));
            Interlocked.Increment(ref _done);
        });
    }

    private void Score(Person person)
    {
        Progress($"reading {person.Name}");
        var (training, test) = Splits.Of(person, _cohort?.TrialsOf(person) ?? person.Load(), _options.Protocol);
        ExperimentOptions own = _options.Experiment with { Log = person.Log };
        string[][] problems = Splits.Problems(person.Classes, _options.Pairs);
        Experiment[] experiments =
        [
            .. problems.Select(classes =>
                Experiment.Of(_journal.ML, training.Only(classes), test?.Only(classes), own, _journal.Cancellation)
            ),
        ];
        foreach (Column column in Column.Of(experiments[0], _options))
        {
            Progress($"{column.Name} on {person.Name}");
            person.Score(column, () => [.. problems.Zip(experiments, (kept, each) => Evaluate(person, column, kept, each))]);
        }
    }

    private DecodingMetrics Evaluate(Person person, Column column, string[] classes, Experiment experiment)
    {
        EvaluationOptions settings = column.Settings(_options.Evaluation);
        Evaluation evaluation = experiment.Evaluate(
            settings with
            {
                Prior = column.Variant == StudyVariant.Prior ? _priors!.For(person, classes) : settings.Prior,
                Permutations = settings.Permutations ?? (experiment.Test is null ? 0 : null),
            }
        );
        person.Split ??= $"within each person, {evaluation.Protocol}";
        return evaluation.Results[0].Metrics;
    }

    private void Progress(string activity)
    {
        lock (_reporting)
            _journal.Progress($"{_done} of {_people.Length} people done; {activity}");
    }
}
