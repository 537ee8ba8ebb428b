namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Fits scaCSP per band and keeps the features with the largest ratio of between-class to within-class scatter.
/// </summary>
internal static class FilterBankSolver
{
    /// <summary>Without a count, as many features are kept as one band gives.</summary>
    public static IEnumerable<(int Band, SpatialModel Model)> Fit(TrainingSet[] bands, ScaCspOptions options, int? count)
    {
        SpatialModel[] models = [.. bands.Select(set => ScaCspSolver.Fit(set, options).Model)];
        var candidates = models
            .SelectMany((model, band) => FisherRatios(model, bands[band]).Select((ratio, feature) => (ratio, band, feature)))
            .ToArray();
        if (count > candidates.Length)
            throw new InvalidOperationException(
                $"{count} features were asked for, but the bands give only {candidates.Length}. Ask for fewer."
            );
        return candidates
            .OrderByDescending(candidate => candidate.ratio)
            .Take(count ?? models.Max(model => model.Count))
            .GroupBy(candidate => candidate.band, candidate => candidate.feature)
            .OrderBy(chosen => chosen.Key)
            .Select(chosen => (chosen.Key, models[chosen.Key].Select([.. chosen.Order()])));
    }

    private static IEnumerable<double> FisherRatios(SpatialModel model, TrainingSet set)
    {
        Matrix features = model.FeaturesOf(set.Trials);
        Matrix means = ClassStatistics.Means(features, set.Labels, set.ClassCount).Means;
        return ClassStatistics
            .Spreads(features, set.Labels, means)
            .Select(spread => spread.Between > 0 ? spread.Between / spread.Within : 0);
    }
}
