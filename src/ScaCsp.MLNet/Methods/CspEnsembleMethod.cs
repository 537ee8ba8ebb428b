using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>A two-class CSP for each class, or for each pair of classes.</summary>
internal sealed record CspEnsembleMethod(string Name, string Description, bool IsPairwise) : PipelineMethod(Name, Description)
{
    public override IEstimator<ITransformer> Classifier(MLContext ml, DecodingMethod settings, string input) =>
        IsPairwise
            ? ml.MulticlassClassification.Trainers.CspPairwise(LabelKey, input, settings.Complete(new CspOptions()))
            : ml.MulticlassClassification.Trainers.CspOneVersusRest(LabelKey, input, settings.Complete(new CspOptions()));
}
