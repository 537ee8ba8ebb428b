using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>For each person, an aligned model of the others. Everyone's trials are filtered and aligned only once.</summary>
internal sealed class Priors
{
    // Beyond this, people share a prior that has none of them in it, so that the work grows only in step with their number.
    private const int MostModels = 16;

    private readonly Cohort _cohort;
    private readonly Dictionary<string, Lazy<ITransformer[]>> _models;

    public Priors(Journal journal, Cohort cohort, StudyOptions options)
    {
        _cohort = cohort;
        var aligned = new Column(MethodList.ForPriors.Name, StudyVariant.Align);
        EvaluationOptions settings = aligned.Settings(options.Evaluation with { Prior = null });
        _models = cohort
            .Members.SelectMany(person => Splits.Problems(person.Classes, options.Pairs))
            .DistinctBy(Key)
            .ToDictionary(Key, classes => new Lazy<ITransformer[]>(() => Fit(journal, classes, settings)));
        // Fitted now, while all cores are free. An error is kept for those who ask for the model.
        foreach (Lazy<ITransformer[]> models in _models.Values)
            _ = Attempt.ErrorOf(journal, () => _ = models.Value);
    }

    public ITransformer For(Person person, string[] classes) =>
        _models[Key(classes)].Value[Array.IndexOf(_cohort.Members, person) % MostModels];

    private static string Key(string[] classes) => string.Join('\n', classes);

    private ITransformer[] Fit(Journal journal, string[] classes, EvaluationOptions settings)
    {
        journal.Progress("Preparing everyone's trials for the priors");
        var (run, _, owners) = _cohort.Prepare(classes, settings);
        var models = new ITransformer[Math.Min(MostModels, _cohort.Members.Length)];
        Workers.For(models.Length, run.Prepared.IsThreadSafe, group =>
        {
            lock (models)
                journal.Progress($"Fitting prior {group + 1} of {models.Length}");
            models[group] = run.Fit(row => owners[row] % MostModels != group);
        });
        return models;
    }
}
