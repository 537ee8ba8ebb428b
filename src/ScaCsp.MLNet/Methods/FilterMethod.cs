using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>A method that is one set of spatial filters and a linear discriminant, which can be refitted very fast.</summary>
internal abstract record FilterMethod(string Name, string Description) : Method(Name, Description)
{
    /// <summary>Of the discriminant.</summary>
    public virtual Shrinkage Shrinkage => Shrinkage.None;

    /// <summary>Whether the filters work in the tangent space at the training mean.</summary>
    public virtual bool IsTangent => false;

    public abstract SpatialFilterTransformer FitFilters(LabelledTrials trials, TrialLayout layout, TrainingData data);

    public sealed override PreparedMethod Prepare(LabelledTrials trials) => new PreparedFilterMethod(this, trials);

    /// <inheritdoc cref="PreparedMethod.Work"/>
    public virtual double Work(int trials, int channels, int classes) =>
        2e5 + classes * (3 * Decomposition(channels) + 14.0 * trials * Packed.Length(channels));

    protected static double Decomposition(int size) => 10 * Math.Pow(size, 3);
}
