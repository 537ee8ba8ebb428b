namespace ScaCsp.MLNet.IO;

/// <summary>What a fit chose or found, where a user would want to know.</summary>
internal static class FittedFilters
{
    /// <summary>The weights that the method searches for; null for one that it does not.</summary>
    public static (double? Tikhonov, double? Stationary) Weights(string method, SpatialFilterTransformer filters) =>
        filters is CspTransformer csp
            ? (method is "trcsp" or "strcsp" ? csp.Tikhonov : null, method is "scsp" or "strcsp" ? csp.Stationary : null)
            : default;

    public static IEnumerable<string> Notes(string method, SpatialFilterTransformer filters)
    {
        var (tikhonov, stationary) = Weights(method, filters);
        if (tikhonov is not null)
            yield return Invariant($"chose the Tikhonov weight {tikhonov:G3}");
        if (stationary is not null)
            yield return Invariant($"chose the stationary weight {stationary:G3}");
        if (filters.Rank < filters.InputLayout.Channels)
            yield return $"the data has rank {filters.Rank} in {filters.InputLayout.Channels} channels";
        if (filters is ScaCspTransformer { ReductionHasEffect: false } && method.Contains("-cnsr", StringComparison.Ordinal))
            yield return "CNSR had no effect, because this many trials leave no null space to remove";
        if (filters is FilterBankScaCspTransformer bank)
            yield return $"chose filters in {string.Join(", ", bank.FilterBands.Distinct())}";
        if (filters is AutoScaCspTransformer { Views: [{ Band: not null, Start: not null }, ..] views })
        {
            static string Words(AutoView view) =>
                Invariant($"{view.Band} at {view.Start:0.##}-{view.End:0.##} s ({100 * view.Share:F0}%)");
            yield return $"of {views.Count} views, relies most on {string.Join(", ", views.Take(3).Select(Words))}";
        }
    }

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
}
