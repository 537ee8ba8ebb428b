using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>Covariance shrinkage, tangent scaCSP and a Ledoit-Wolf discriminant. Its features are always logarithmic.</summary>
internal sealed record TangentMethod(string Name, string Description) : Method(Name, Description)
{
    public override void Preprocess(Preprocessing steps)
    {
        steps.BandPass();
        steps.Align(CovarianceMean.Geometric);
        steps.Add(steps.ML.Transforms.Covariance(Signal, steps.Column, ScaCspTrainersCatalog.RecommendedCovariance));
    }

    public override IEstimator<ITransformer> Classifier(MLContext ml, DecodingMethod settings, string input) =>
        ml.Transforms.ScaCsp(Features, input, ScaCspTrainersCatalog.RecommendedFilters, LabelKey)
            .Append(ml.MulticlassClassification.Trainers.LinearDiscriminant(LabelKey, shrinkage: Shrinkage.Automatic));
}
