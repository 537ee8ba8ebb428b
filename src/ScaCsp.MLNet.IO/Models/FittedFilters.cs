namespace ScaCsp.MLNet.IO;

/// <summary>What a fit chose or found, where a user would want to know.</summary>
internal static class FittedFilters
{
    private const int ViewsNamed = 3;

    /// <summary>The weights that the method searches for; null for one that it does not.</summary>
    public static (double? Tikhonov, double? Stationary) Weights(string method, SpatialFilterTransformer filters)
    {
        if (filters is not CspTransformer csp || new DecodingMethod(method).Definition is not CspMethod { Options: var options })
            return default;
        return (
            options.Tikhonov == PenaltyWeight.Search ? csp.Tikhonov : null,
            options.Stationary == PenaltyWeight.Search ? csp.Stationary : null
        );
    }

    /// <summary>The findings of one fit, each of which names the method.</summary>
    public static IEnumerable<Finding> Findings(string method, SpatialFilterTransformer filters) =>
        Facts(method, filters).Select(fact => fact.Kind.Create($"{method}: {fact.Note}."));

    /// <summary>The same findings as bare phrases.</summary>
    public static IEnumerable<string> Notes(string method, SpatialFilterTransformer filters) =>
        Facts(method, filters).Select(fact => fact.Note);

    public static TextTable Eigenvalues(SpatialFilterTransformer filters) =>
        new(
            ["Filter", "Eigenvalue"],
            filters.FilterNames.Zip(filters.Eigenvalues, (name, value) => new[] { name, Invariant($"{value:G3}") })
        );

    /// <summary>A line for each note, naming all the methods that it holds for.</summary>
    public static IEnumerable<string> Describe(params IEnumerable<(string Method, SpatialFilterTransformer Filters)> fits) =>
        fits.SelectMany(fit => Notes(fit.Method, fit.Filters), (fit, note) => (fit.Method, Note: note))
            .GroupBy(entry => entry.Note, entry => entry.Method)
            .Select(methods => $"{string.Join(", ", methods)}: {methods.Key}");

    private static IEnumerable<(FindingDescriptor Kind, string Note)> Facts(string method, SpatialFilterTransformer filters)
    {
        var (tikhonov, stationary) = Weights(method, filters);
        if (tikhonov is not null)
            yield return (MethodFindings.WeightChosen, Invariant($"chose the Tikhonov weight {tikhonov:G3}"));
        if (stationary is not null)
            yield return (MethodFindings.WeightChosen, Invariant($"chose the stationary weight {stationary:G3}"));
        if (filters.Rank < filters.InputLayout.Channels)
            yield return (MethodFindings.LowRank, $"the data has rank {filters.Rank} in {filters.InputLayout.Channels} channels");
        if (
            filters is ScaCspTransformer { ReductionHasEffect: false }
            && new DecodingMethod(method).Definition is ScaCspMethod { Options.Reduction: NullSpaceReduction.Cnsr }
        )
        {
            const string Note = "CNSR had no effect, because this many trials leave no null space to remove";
            yield return (MethodFindings.NoNullSpace, Note);
        }
        if (filters is FilterBankScaCspTransformer bank)
            yield return (MethodFindings.BandsChosen, $"chose filters in {string.Join(", ", bank.FilterBands.Distinct())}");
        if (filters is AutoScaCspTransformer { Views: [{ Band: not null, Start: not null }, ..] views })
        {
            string most = string.Join(", ", views.Take(ViewsNamed).Select(Words));
            yield return (MethodFindings.BandsChosen, $"of {views.Count} views, relies most on {most}");
        }
    }

    private static string Words(AutoView view) =>
        Invariant($"{view.Band} at {view.Start:0.##}-{view.End:0.##} s ({100 * view.Share:F0}%)");
}
