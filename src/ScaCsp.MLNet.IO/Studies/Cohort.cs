using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Everyone's trials in one layout, for the models that learn from other people.</summary>
internal sealed class Cohort
{
    // With fewer, too few would be left to calibrate on people whom a model has not seen.
    private const int FewestForGroups = 4;

    private readonly Journal _journal;
    private readonly StudyOptions _options;
    private readonly Dictionary<Person, TrialSet> _trials;

    public Cohort(Journal journal, Person[] people, StudyOptions options, Action<string> progress)
    {
        (_journal, _options) = (journal, options);
        var sets = new TrialSet?[people.Length];
        void Load(Func<int, bool> isWanted, TrialLayout? layout) =>
            Workers.For(
                people.Length,
                () =>
                    index =>
                    {
                        if (!isWanted(index))
                            return;
                        progress($"reading {people[index].Name}");
                        sets[index] = null;
                        people[index].Try(() => sets[index] = RequireUsable(people[index].Load(layout)));
                    }
            );
        Load(_ => true, null);
        // The commonest layout, so that an odd first person does not rule out all the others.
        TrialLayout? usual = sets.OfType<TrialSet>().GroupBy(set => set.Layout).MaxBy(alike => alike.Count())?.Key;
        Load(index => sets[index] is { } own && own.Layout != usual, usual);

        _trials = people.Zip(sets).Where(pair => pair.Second is not null).ToDictionary(pair => pair.First, pair => pair.Second!);
        Members = [.. people.Where(_trials.ContainsKey)];
        if (Members is [var only])
            throw new ArgumentException($"Only {only.Name} has usable trials, so there are no other people to learn from.");
        WarnOfCopies();
    }

    public Person[] Members { get; }

    public TrialSet TrialsOf(Person person) => _trials[person];

    public string[] Classes => [.. Members.SelectMany(person => person.Classes).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>Everyone's trials of these classes.</summary>
    public Experiment Pool(string[] classes)
    {
        TrialSet first = _trials[Members[0]],
            all = new(first.Layout, [.. Members.SelectMany(person => _trials[person].Trials)], [], first.IsPreprocessed);
        ExperimentOptions plain = _options.Experiment with { DropArtifacts = false };
        return Experiment.Of(_journal.ML, all.Only(classes), null, plain, _journal.Cancellation);
    }

    /// <summary>One method's label-free steps on the pool, its trials, and the place of each one's person.</summary>
    public (MethodRun Run, IReadOnlyList<Trial> Trials, int[] Owners) Prepare(string[] classes, EvaluationOptions settings)
    {
        Experiment pool = Pool(classes);
        IReadOnlyList<Trial> trials = pool.Training.Trials;
        int[] owners = [.. Members.SelectMany((person, place) => _trials[person].Only(classes).Trials.Select(_ => place))];
        TrialRow Row(Trial trial, int owner) =>
            new(trial.Data, trial.Label!, trial.Recording, Members.Length < FewestForGroups ? trial.Group : $"{owner}");
        IDataView rows = TrialRow.View(_journal.ML, pool.Training.Layout, [.. trials.Zip(owners, Row)]);
        return (settings.Resolve(pool)[0].Run(_journal.ML, rows), trials, owners);
    }

    private void WarnOfCopies()
    {
        if (Members.Length == 0)
            return;
        var owners = Members.SelectMany(person => _trials[person].Trials, (person, trial) => (trial, person)).ToDictionary();
        var shared = Copies
            .Within([.. owners.Keys], _trials[Members[0]].Layout)
            .Where(pair => owners[pair.Copy] != owners[pair.Original]);
        foreach (var (copy, original) in shared.DistinctBy(pair => (pair.Copy.Recording, pair.Original.Recording)))
        {
            Notice problem =
                $"it repeats trials of {original.Recording}, which is another person's, so a model of the others has seen them.";
            _journal.Report(EvaluationFindings.Copies.At(copy.Recording, problem));
        }
    }

    // One such trial would fail every model that trains on this person.
    private static TrialSet RequireUsable(TrialSet set)
    {
        bool IsFlat(Trial trial) => trial.Data.Chunk(set.Layout.RowLength).All(row => Array.TrueForAll(row, row[0].Equals));
        return set.Trials.FirstOrDefault(trial => !Array.TrueForAll(trial.Data, float.IsFinite) || IsFlat(trial)) is { } broken
            ? throw new ArgumentException(
                $"{broken.Recording}: its event or trial {broken.Index + 1} is flat or holds NaN or infinity. Remove it."
            )
            : set;
    }
}
