namespace ScaCsp.MLNet.IO;

/// <summary>Leaves each person out, as one cross-validation, so that every trial is filtered and aligned only once.</summary>
internal static class AcrossPeople
{
    public static void Score(Journal journal, Cohort cohort, StudyOptions options)
    {
        string[][] problems = Splits.Problems(cohort.Classes, options.Pairs);
        foreach (Person person in cohort.Members)
            person.Split = "each person scored by a model of all the others";
        foreach (Column column in Column.Of(cohort.Pool(problems[0]), options))
        {
            // A failure is everyone's, and is passed on to each.
            var results = new Lazy<ILookup<Person, DecodingMetrics>>(() =>
                problems
                    .SelectMany(classes => CrossValidate(journal, cohort, classes, column, options))
                    .ToLookup(result => result.Person, result => result.Metrics)
            );
            foreach (Person person in cohort.Members)
                person.Score(column, () => [.. results.Value[person]]);
        }
    }

    private static IEnumerable<(Person Person, DecodingMetrics Metrics)> CrossValidate(
        Journal journal,
        Cohort cohort,
        string[] classes,
        Column column,
        StudyOptions options
    )
    {
        journal.Progress($"{column.Name}: preparing everyone's trials");
        var (run, trials, owners) = cohort.Prepare(classes, column.Settings(options.Evaluation));
        var progress = new PeopleDone(journal, column.Name, cohort.Members.Length);
        DecodingMetrics all = new CrossValidation(run, owners).Run(progress, TrialGroups.Numbers(trials));
        return owners
            .Index()
            .GroupBy(row => row.Item, row => row.Index)
            .Select(own => (cohort.Members[own.Key], all.Subset(own)));
    }

    private sealed class PeopleDone(Journal journal, string title, int people) : IProgress<double>
    {
        public void Report(double value) => journal.Progress($"{title}: {Math.Round(value * people)} of {people} people done");
    }
}
