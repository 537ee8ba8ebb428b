using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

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

    /// <summary>The column that spatial filters write.</summary>
    public const string Features = "Features";

    /// <summary>The table of the paper in which this method is a baseline, if any.</summary>
    public PaperTable? BaselineOf { get; init; }

    /// <summary>Whether it filters in bands that no setting changes.</summary>
    public virtual bool HasOwnBands => false;

    /// <summary>Whether its features have a choice of scale.</summary>
    public virtual bool TakesScale => true;

    /// <summary>Whether it can start from another model.</summary>
    public virtual bool TakesPrior => false;

    /// <summary>Whether its trials should last as long as the effort, unless the user gives a window.</summary>
    public virtual bool TakesWholeEffort => false;

    /// <summary>Whether it can give a model of unlabelled trials without a prior.</summary>
    public virtual bool NeedsNoLabels => false;

    /// <summary>How it learns continuous control; null if it cannot.</summary>
    public virtual ControlRecipe? Control => null;

    /// <summary>How it aligns if the settings do not say.</summary>
    public virtual AlignmentMode? OwnAlignment => null;

    /// <summary>Adds the steps that see no labels. They run once, on whole recordings, however many folds there are.</summary>
    public virtual void Preprocess(Preprocessing steps)
    {
        steps.BandPass();
        steps.Align(CovarianceMean.Arithmetic);
    }

    /// <summary>Reads the preprocessed trials, ready to be trained on again and again.</summary>
    public abstract PreparedMethod Prepare(LabelledTrials trials);

    /// <summary>The steps after preprocessing, if no row has a label and the method can do without; otherwise null.</summary>
    public virtual ITransformer[]? FitWithoutLabels(Preprocessing done) => null;
}

/// <summary>The paper's two tables of results.</summary>
internal enum PaperTable
{
    TwoClasses,
    MoreClasses,
}
