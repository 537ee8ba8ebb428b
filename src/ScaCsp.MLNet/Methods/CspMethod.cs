using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>Two-class CSP, plain or regularised, and a linear discriminant.</summary>
internal sealed record CspMethod(string Name, string Description, CspOptions Options) : Method(Name, Description)
{
    public override IEstimator<ITransformer> Classifier(MLContext ml, DecodingMethod settings, string input) =>
        ml.Transforms.Csp(Features, input, settings.Complete(Options), LabelKey)
            .Append(ml.MulticlassClassification.Trainers.LinearDiscriminant(LabelKey));
}
