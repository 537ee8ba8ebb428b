using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>What a method's name stands for. <see cref="MethodList"/> has them all.</summary>
/// <param name="Name">The name, in lower case.</param>
/// <param name="Description">One line for help.</param>
internal abstract record Method(string Name, string Description)
{
    /// <summary>The key column that a classifier trains on.</summary>
    public const string LabelKey = "LabelKey";

    /// <summary>The column that preprocessing writes.</summary>
    public const string Signal = "Signal";

    private protected const string Features = "Features";

    /// <summary>The data for which the paper's table has this method as a baseline: two classes, or more. Null for neither.</summary>
    public PaperTable? BaselineOf { get; init; }

    /// <summary>Adds the steps that see no labels. They run once, on whole recordings, however many folds there are.</summary>
    public virtual void Preprocess(Preprocessing steps)
    {
        steps.BandPass();
        steps.Align(CovarianceMean.Arithmetic);
    }

    /// <summary>The steps that learn from <see cref="LabelKey"/>, ending in a multi-class trainer.</summary>
    public abstract IEstimator<ITransformer> Classifier(MLContext ml, DecodingMethod settings, string input);
}

/// <summary>The paper's two tables of results.</summary>
internal enum PaperTable
{
    TwoClasses,
    MoreClasses,
}
