namespace ScaCsp.MLNet.IO;

/// <summary>The report's scalp maps and eigenvalues.</summary>
internal static class PatternGallery
{
    private const int MapsPerMethod = 6;

    public static void AddTo(HtmlPage page, Evaluation evaluation)
    {
        page.Text("h2", "Patterns and eigenvalues");
        page.Text(
            "p",
            "These come from one fit on all training trials, not from any fold. A pattern shows how a "
                + "filter's source reaches the channels; its sign and scale are arbitrary. "
                + "Heads are seen from above, nose up, and "
                + "channels without a known place get bars. A pattern that several methods share is drawn once."
                + (evaluation.Options.Alignment is null ? "" : " After alignment, patterns are those of the recentred channels.")
        );
        var drawn = new List<(string Method, IReadOnlyList<double> Pattern)>();
        foreach (var (method, filters) in evaluation.Results.Select(result => (result.Method, result.Filters)))
        {
            string? DrawnUnder(int filter) => drawn.Find(map => AreParallel(map.Pattern, filters.Patterns[filter])).Method;
            int[] strongest = Strongest(filters);
            string[] others = [.. strongest.Select(DrawnUnder).OfType<string>().Distinct()];
            int[] fresh = [.. strongest.Where(filter => DrawnUnder(filter) is null).Order()];
            drawn.AddRange(fresh.Select(filter => (method, filters.Patterns[filter])));

            page.Text("h3", method);
            if (filters is AutoScaCspTransformer auto)
                AutoViews.AddShares(page, auto);
            if (others.Length > 0)
                page.Text("p", $"Shares {(fresh.Length > 0 ? "further " : "its ")}patterns with {PlainText.List(others)}.");
            page.Inside("div", "maps", () => Array.ForEach(fresh, filter =>
                AddFigure(
                    page,
                    ScalpMap.ToSvg([.. filters.InputLayout.ChannelNames.Select(PlainText.Of)], filters.Patterns[filter]),
                    filters,
                    filter
                )
            ));
            AddEigenvalues(page, filters, isOpen: evaluation.Results.Count == 1 && filters is not AutoScaCspTransformer);
        }
    }

    /// <summary>Adds a picture of a filter, with words that say which it is.</summary>
    public static void AddFigure(HtmlPage page, string svg, SpatialFilterTransformer filters, int filter)
    {
        var (caption, note) =
            filters is AutoScaCspTransformer auto
                ? AutoViews.Describe(auto, filter)
                : (filters.FilterNames[filter], Invariant($"eigenvalue {filters.Eigenvalues[filter]:G3}"));
        page.Figure(svg, caption, note);
    }

    // Eigenvalues compare only within a direction or class, so each of those gives its best before any gives a second.
    // Extra filters get maps of their own, or they would crowd out the filters that separate the classes.
    public static int[] Strongest(SpatialFilterTransformer filters)
    {
        if (filters is AutoScaCspTransformer auto)
            return AutoViews.Strongest(auto);
        IReadOnlyList<string> names = filters.FilterNames;
        bool IsExtra(int filter) =>
            filters is ScaCspTransformer && !names[filter].StartsWith("sb-range", StringComparison.Ordinal);
        return
        [
            .. Enumerable
                .Range(0, names.Count)
                .OrderByDescending(filter => Math.Abs(filters.Eigenvalues[filter]))
                .GroupBy(filter => names[filter].TrimEnd([.. "0123456789"]))
                .SelectMany(end => end.Index())
                .OrderBy(entry => entry.Index)
                .GroupBy(entry => IsExtra(entry.Item), entry => entry.Item)
                .SelectMany(kind => kind.Take(MapsPerMethod)),
        ];
    }

    private static bool AreParallel(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        static double Dot(IReadOnlyList<double> a, IReadOnlyList<double> b) => a.Zip(b, (x, y) => x * y).Sum();
        return Math.Abs(Dot(first, second)) >= (1 - 1e-6) * Math.Sqrt(Dot(first, first)) * Math.Sqrt(Dot(second, second));
    }

    private static void AddEigenvalues(HtmlPage page, SpatialFilterTransformer filters, bool isOpen)
    {
        double largest = filters.Eigenvalues.Max(Math.Abs);
        page.Details($"Eigenvalues of all {Wording.Count(filters.Eigenvalues.Count, "filter")}", isOpen, () =>
            page.Table(FittedFilters.Eigenvalues(filters), "bars", (row, column) =>
                column == 1 && largest > 0 ? Math.Abs(filters.Eigenvalues[row]) / largest : null
            )
        );
    }
}
