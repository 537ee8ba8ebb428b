using MathNet.Numerics.Distributions;
using OxyPlot;

namespace ScaCsp.MLNet.IO;

/// <summary>Whether each method is right as often as it says.</summary>
internal static class ConfidenceSection
{
    private const int MostGroups = 8,
        SmallestGroup = 15;

    public static void AddTo(HtmlPage page, IEnumerable<(string Method, IEnumerable<DecodingMetrics> Metrics)> methods)
    {
        var plots = methods
            .Select(own => (own.Method, Trials: own.Metrics.SelectMany(Outcomes).ToArray()))
            .Where(own => own.Trials.Length > 0)
            .ToArray();
        if (plots.Length == 0)
            return;
        double least = plots.Min(plot => plot.Trials.Min(trial => trial.Confidence));
        page.Text("h2", "Confidence against accuracy");
        page.Text(
            "p",
            "Confidence is the probability that a method gives to the class it predicts. The scored trials are sorted by it into "
                + "groups of equal size, and each group's accuracy has its 95% interval. "
                + "Below the dashed line, a method is surer than it should be."
        );
        page.Inside("div", "charts", () => Array.ForEach(plots, plot =>
            page.Figure(
                Draw(Groups(plot.Trials), least),
                plot.Method,
                $"{PlainText.Percent(plot.Trials.Average(trial => trial.Confidence))} sure, "
                    + $"{PlainText.Percent(plot.Trials.Average(trial => trial.IsRight ? 1 : 0))} right"
            )
        ));
    }

    internal static (double Confidence, int Right, int Count)[] Groups((double Confidence, bool IsRight)[] trials)
    {
        int groups = Math.Clamp(trials.Length / SmallestGroup, 1, MostGroups);
        return
        [
            .. trials
                .OrderBy(trial => trial.Confidence)
                .Index()
                .GroupBy(entry => (long)entry.Index * groups / trials.Length, entry => entry.Item)
                .Select(group => (group.Average(trial => trial.Confidence), group.Count(trial => trial.IsRight), group.Count())),
        ];
    }

    private static IEnumerable<(double Confidence, bool IsRight)> Outcomes(DecodingMetrics metrics) =>
        metrics
            .Probabilities.Zip(metrics.Truth, metrics.Predicted)
            .Where(trial => trial.First is not null && trial.Second.Length > 0)
            .Select(trial => (trial.First!.Values.Max(), trial.Second == trial.Third));

    private static string Draw((double Confidence, int Right, int Count)[] groups, double leastConfidence) =>
        Chart.Draw(
            Axis.Around("Confidence (%)", [Math.Min(50, 100 * leastConfidence), 100]),
            new("Accuracy (%)", 0, 100),
            "accuracy by confidence",
            chart =>
            {
                chart.Diagonal();
                foreach (var (confidence, right, count) in groups)
                {
                    // Jeffreys' interval, which stays sensible when all of a group are right.
                    ScreenPoint End(double level) =>
                        chart.At(100 * confidence, 100 * Beta.InvCDF(right + 0.5, count - right + 0.5, level));
                    chart.Canvas.Line([End(0.025), End(0.975)], 1.5, Chart.Pale);
                }
                ScreenPoint[] points = [.. groups.Select(own => chart.At(100 * own.Confidence, 100.0 * own.Right / own.Count))];
                chart.Canvas.Line(points, 1.5, Chart.ColourOf(0));
                chart.Canvas.Dots(points, 6, Chart.ColourOf(0));
            }
        );
}
