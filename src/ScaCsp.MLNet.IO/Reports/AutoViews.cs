namespace ScaCsp.MLNet.IO;

/// <summary>The bands and times that <c>auto</c> used.</summary>
internal static class AutoViews
{
    private const int MostFilters = 6;

    /// <summary>The filters of the views with the largest shares; with more than two classes, each class's best.</summary>
    public static int[] Strongest(AutoScaCspTransformer auto)
    {
        int classes = auto.Classes.Count;
        IEnumerable<int> Best(AutoView view) =>
            view.FilterIndices.OrderByDescending(filter => Math.Abs(auto.Eigenvalues[filter]))
                .DistinctBy(filter => classes == 2 ? filter : ClassOf(auto, view, filter));
        return [.. auto.Views.SelectMany(Best).Take(Math.Max(1, MostFilters / classes) * classes)];
    }

    /// <summary>A filter's view, and what its source does, in place of its long name.</summary>
    public static (string View, string Effect) Describe(AutoScaCspTransformer auto, int filter)
    {
        AutoView view = auto.Views.First(own => own.FilterIndices.Contains(filter));
        return (
            view.Band is null ? "The whole trial" : $"{view.Band}, {Title(TimesOf(view))}",
            $"{(auto.Eigenvalues[filter] < 0 ? "weaker" : "stronger")} for {auto.Classes[ClassOf(auto, view, filter)]}"
        );
    }

    /// <summary>A heat map of bands by times, unless there is only one view.</summary>
    public static void AddShares(HtmlPage page, AutoScaCspTransformer auto)
    {
        if (auto.Views.Count < 2)
            return;
        var bands = auto.Views.Select(view => view.Band).Distinct().OrderBy(band => (band?.Low, band?.High)).ToArray();
        var times = auto.Views.Select(TimesOf).Distinct().OrderBy(time => (time.Start, -time.End)).ToArray();
        double? Share(int band, int time) =>
            auto.Views.Where(view => view.Band == bands[band] && TimesOf(view) == times[time]).ToArray() is [_, ..] views
                ? views.Sum(view => view.Share)
                : null;
        string Cell(int band, int time) => Share(band, time) is { } share ? PlainText.Percent(share) : "-";
        double largest = auto.Views.Max(view => view.Share);

        page.Text(
            "p",
            "Each band and time's share of the variance of the training trials' scores. The views overlap, and a dash is one "
                + "that was not used. The patterns are those of the largest shares."
        );
        page.Table(
            new TextTable(
                ["Band", .. times.Select(Title)],
                bands.Select((band, row) =>
                    (string[])[band?.ToString() ?? "as given", .. times.Select((_, column) => Cell(row, column))]
                )
            ),
            "shades",
            (row, column) => column > 0 && largest > 0 ? Share(row, column - 1) / largest : null
        );
    }

    // A view's filters come class by class, and two classes need only the first one's.
    private static int ClassOf(AutoScaCspTransformer auto, AutoView view, int filter) =>
        auto.Classes.Count == 2 ? 0 : (filter - view.FilterIndices[0]) * auto.Classes.Count / view.FilterIndices.Count;

    private static string Title((double? Start, double? End) time) =>
        time.Start is null ? "Share" : Invariant($"{time.Start:0.##}-{time.End:0.##} s");

    private static (double? Start, double? End) TimesOf(AutoView view) => (view.Start, view.End);
}
