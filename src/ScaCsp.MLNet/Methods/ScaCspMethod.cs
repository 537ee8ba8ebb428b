using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>scaCSP and a linear discriminant.</summary>
internal sealed record ScaCspMethod(string Name, string Description, ScaCspOptions Options) : Method(Name, Description)
{
    /// <summary>The same method with extra filters, as in <c>scacsp+sw-range</c>.</summary>
    public ScaCspMethod With(Subspaces extra) =>
        this with
        {
            Name = $"{Name}+{SubspaceNames.Of(extra)}",
            Options = Options with { ExtraSubspaces = Options.ExtraSubspaces | extra },
        };

    public override IEstimator<ITransformer> Classifier(MLContext ml, DecodingMethod settings, string input) =>
        ml.Transforms.ScaCsp(Features, input, settings.Complete(Options), LabelKey)
            .Append(ml.MulticlassClassification.Trainers.LinearDiscriminant(LabelKey));
}
