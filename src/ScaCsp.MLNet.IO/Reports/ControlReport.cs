using MathNet.Numerics;
using OxyPlot;

namespace ScaCsp.MLNet.IO;

/// <summary>The page of continuous control.</summary>
public static class ControlReport
{
    private const int Thresholds = 40,
        MostRuns = 12;
    private const double LongestPlot = 300;

    /// <summary>
    /// A page with the verdict, hits against false commands, and evidence over time. It needs nothing outside itself.
    /// </summary>
    /// <param name="results">From <see cref="Experiment.EvaluateControl"/>, one for each method.</param>
    public static string ToHtml(params IReadOnlyList<ControlResult> results)
    {
        ArgumentNullException.ThrowIfNull(results);
        if (results.Count == 0 || results.Any(result => result.Traces.Count == 0))
            throw new ArgumentException("A report needs results of EvaluateControl, which keep what was replayed.");
        var page = new HtmlPage("scacsp report");
        ControlResult best = ControlText.Best(results);
        page.Verdict(best.Verdict);
        page.Findings([.. results.SelectMany(result => result.Findings).Distinct()]);
        page.Table(ControlText.Table(results));
        AddCurves(page, [.. results.Select(result => (result.Method, result))]);
        page.Text("h2", $"Evidence over time, by {best.Method}");
        page.Text(
            "p",
            "A band is a cued effort, the dashes are the threshold, and a dot is a command. Each run shows its first "
                + "five minutes."
        );
        foreach (var (name, trace) in best.Traces.Where(run => run.Trace.Decisions.Count > 0).Take(MostRuns))
        {
            var decisions = new List<(double Time, float[], int)>();
            trace.Report(trace.Model.Threshold, (time, evidence, command) => decisions.Add((time, evidence, command)));
            RecordingEvent[] efforts = [.. trace.Efforts.Where(effort => effort.Onset < LongestPlot)];
            string plot = EvidencePlot.Draw(
                trace.Model.Classes[..^1],
                [.. decisions.Where(each => each.Time <= LongestPlot)],
                efforts,
                trace.Model.Threshold
            );
            page.Inside("div", "timeline", () => page.Figure(plot, name));
        }
        return page.ToString();
    }

    internal static void AddCurves(HtmlPage page, (string Name, ControlResult Result)[] results)
    {
        page.Text("h2", "Hits against false commands");
        page.Text(
            "p",
            "A line follows the threshold from high to low. Its dot is the threshold that training set, and the grey "
                + "line is what random commands would hit."
        );
        ControlResult first = results[0].Result;
        double most = Math.Max(4 * first.AskedFalseCommands, results.Max(each => each.Result.Report.FalseCommandsPerMinute ?? 0));
        void Draw(Chart chart)
        {
            ScreenPoint At(CommandReport report) =>
                chart.At(report.FalseCommandsPerMinute ?? 0, 100.0 * report.Hits / report.Trials);
            chart.Canvas.Line(
                Enumerable.Range(0, 11).Select(step => chart.At(most * step / 10, 100 * first.RandomHitsAt(most * step / 10))),
                1.5,
                OxyColors.Gray
            );
            foreach (var (index, (_, result)) in results.Index())
            {
                chart.Canvas.Line(
                    CurveOf(result).TakeWhile(report => !(report.FalseCommandsPerMinute > most)).Select(At),
                    2,
                    Chart.ColourOf(index)
                );
                chart.Canvas.Dots([At(result.Report)], 8, Chart.ColourOf(index));
            }
        }
        var (across, up) = (new Axis("False commands a minute", 0, most), new Axis("Hits (%)", 0, 100));
        page.Figure(Chart.Draw(across, up, "Hits against false commands", Draw, [.. results.Select(each => each.Name)]));
    }

    // Each run has a model of its own, so all thresholds move by the same log odds.
    private static IEnumerable<CommandReport> CurveOf(ControlResult result) =>
        Enumerable
            .Range(-Thresholds / 2, Thresholds + 1)
            .Select(step => Math.CopySign(Math.Pow(4.0 * step / Thresholds, 2), -step))
            .Select(shift =>
                CommandReport.Sum(
                    result.Traces.Select(run =>
                        run.Trace.Report(SpecialFunctions.Logistic(SpecialFunctions.Logit(run.Trace.Model.Threshold) + shift))
                    )
                )
            );
}
