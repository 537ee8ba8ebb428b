using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>A method that is any ML.NET pipeline. It is the simplest kind to add.</summary>
internal abstract record PipelineMethod(string Name, string Description) : Method(Name, Description)
{
    /// <summary>The steps that learn from <see cref="Method.LabelKey"/>, ending in a multi-class trainer.</summary>
    public abstract IEstimator<ITransformer> Classifier(MLContext ml, DecodingMethod settings, string input);

    public override PreparedMethod Prepare(LabelledTrials trials) => new PreparedPipelineMethod(this, trials);
}
