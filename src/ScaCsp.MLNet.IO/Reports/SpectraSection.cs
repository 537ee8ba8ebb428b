namespace ScaCsp.MLNet.IO;

/// <summary>Each class's spectrum through the strongest filters.</summary>
internal static class SpectraSection
{
    private const int FiltersPerMethod = 4,
        MostMethods = 4;

    public static void AddTo(HtmlPage page, Evaluation evaluation)
    {
        TrialSet trials = evaluation.Experiment.Test ?? evaluation.Experiment.Training;
        if (trials.Layout is { IsCovariance: true } or { SampleRate: null })
            return;
        var spectra = new ClassSpectra(trials, evaluation.Experiment.Band);
        if (spectra.IsEmpty)
            return;
        page.Text("h2", "Spectra");
        if (evaluation.Options is not { Alignment: null, Prior: null })
        {
            page.Text("p", "Left out: after alignment a filter weighs recentred channels, which differ from file to file.");
            return;
        }
        page.Text(
            "p",
            "Each class's power through the strongest filters, before any band-pass, in decibels below the highest peak. "
                + "Imagined movement shows as a gap at about 10 or 20 Hz; a gap that widens towards 45 Hz is more likely muscle. "
                + (
                    evaluation.Experiment.Test is null
                        ? "The filters were fitted to these same trials, so the classes differ somewhat even in pure noise."
                        : "These are the test trials, which the filters were not fitted to."
                )
        );
        foreach (MethodResult result in evaluation.Results.Take(MostMethods))
        {
            SpatialFilterTransformer filters = result.Filters;
            page.Text("h3", result.Method);
            page.Inside("div", "charts", () =>
            {
                foreach (int filter in PatternGallery.Strongest(filters).Take(FiltersPerMethod))
                    PatternGallery.AddFigure(page, spectra.Draw(OnAllChannels(filters, filter, trials.Layout)), filters, filter);
            });
        }
        if (evaluation.Results.Count > MostMethods)
            page.Text("p", $"Only the first {MostMethods} methods are drawn.");
    }

    // Channels that were dropped from the model get no weight.
    private static IReadOnlyList<double> OnAllChannels(SpatialFilterTransformer filters, int filter, TrialLayout layout)
    {
        if (filters.InputLayout.Channels == layout.Channels)
            return filters.Filters[filter];
        var kept = new Queue<(string Name, double Weight)>(filters.InputLayout.NamesOrNumbers().Zip(filters.Filters[filter]));
        double WeightOf(string name) => kept.TryPeek(out var next) && next.Name == name ? kept.Dequeue().Weight : 0;
        return [.. layout.NamesOrNumbers().Select(WeightOf)];
    }
}
