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
                .DistinctBy(filter => classes == 2 ? $"{filter}" : Path.ChangeExtension(auto.FilterNames[filter], null));
        return [.. auto.Views.SelectMany(Best).Take(Math.Max(1, MostFilters / classes) * classes)];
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
                + "that is too short for this many channels. The patterns are those of the largest shares."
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

    private static string Title((double? Start, double? End) time) =>
        time.Start is null ? "Share" : Invariant($"{time.Start:0.##}-{time.End:0.##} s");

    private static (double? Start, double? End) TimesOf(AutoView view) => (view.Start, view.End);
}
