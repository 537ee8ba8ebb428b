using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Covariance shrinkage, tangent scaCSP and a Ledoit-Wolf discriminant. Its features are always logarithmic.</summary>
internal sealed record TangentMethod(string Name, string Description) : FilterMethod(Name, Description)
{
    public override Shrinkage Shrinkage => Shrinkage.Automatic;

    public override bool IsTangent => true;

    public override bool TakesScale => false;

    public override ControlRecipe Control => new(ScaCspTrainersCatalog.RecommendedFilters);

    public override void Preprocess(Preprocessing steps)
    {
        steps.BandPass();
        steps.Align(CovarianceMean.Geometric);
        steps.Add(steps.ML.Transforms.Covariance(Signal, steps.Column, ScaCspTrainersCatalog.RecommendedCovariance));
    }

    public override SpatialFilterTransformer FitFilters(LabelledTrials trials, TrialLayout layout, TrainingData data) =>
        new ScaCspEstimator(new(Features, trials.Column), ScaCspTrainersCatalog.RecommendedFilters, LabelKey).Fit(layout, data);
}
