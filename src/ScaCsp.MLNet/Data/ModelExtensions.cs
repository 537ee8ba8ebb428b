using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet;

/// <summary>Looks inside fitted or loaded pipelines.</summary>
public static class ModelExtensions
{
    /// <summary>The first step of a type, however deeply chains are nested; null if there is none.</summary>
    /// <typeparam name="TStep">
    /// For example <see cref="ScaCspTransformer"/>, or <see cref="TrialTransformer"/> for the step that takes the raw trials.
    /// </typeparam>
    /// <param name="model">A transformer or a chain.</param>
    public static TStep? FindStep<TStep>(this ITransformer model)
        where TStep : class
    {
        ArgumentNullException.ThrowIfNull(model);
        return Steps(model).OfType<TStep>().FirstOrDefault();
    }

    /// <summary>The class that each slot of a multi-class score stands for, whatever the label's type.</summary>
    /// <param name="schema">The schema of scored data, or a prediction engine's <c>OutputSchema</c>.</param>
    /// <param name="scoreColumnName">The score column.</param>
    public static IReadOnlyList<string> GetClassNames(this DataViewSchema schema, string scoreColumnName = "Score")
    {
        ArgumentNullException.ThrowIfNull(schema);
        DataViewSchema.Column score = schema.Require(scoreColumnName);
        if (score.Type is not VectorDataViewType { IsKnownSize: true } type)
            throw SchemaChecks.Mismatch(
                $"Column '{scoreColumnName}' is {score.Type}, not a multi-class score with a slot per class."
            );
        return LabelColumn.AnnotationText(score, "TrainingLabelValues") is { Count: > 0 } names
            ? names
            : [.. Enumerable.Range(0, type.Size).Select(slot => Invariant($"{slot}"))];
    }

    internal static IEnumerable<ITransformer> Steps(ITransformer model) =>
        model is IEnumerable<ITransformer> chain ? chain.SelectMany(Steps) : [model];
}
