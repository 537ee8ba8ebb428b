using MathNet.Numerics.Statistics;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>Sets a control model's probabilities and threshold from stretches that were left out.</summary>
internal static class ThresholdSearch
{
    private const int Thresholds = 240;

    // Steeper, and the probabilities would saturate, so that no threshold could tell a strong effort from a weak one.
    private const double SteepestSlope = 6,
        GentlestSlope = 0.5;

    // The count of false commands is taken as this many of its standard deviations higher than it was.
    private const double Caution = 0.25;

    private const double Spread = 1.5,
        MostEfforts = 0.75;

    /// <summary>The tuned model, and what to expect of it: each stretch at a threshold that the others chose.</summary>
    /// <param name="model">The model of all windows.</param>
    /// <param name="stretches">Those that could be scored.</param>
    /// <param name="labelOf">The command of a run's window, the number of commands for idle time, or −1.</param>
    /// <param name="step">Seconds between windows.</param>
    /// <param name="rate">The most false commands a minute.</param>
    public static (ControlModel Model, CommandReport Expected) Tune(
        ControlModel model,
        ScoredStretch[] stretches,
        Func<int, int, int> labelOf,
        double step,
        double rate
    )
    {
        model = Calibrated(
            model,
            [
                .. stretches.SelectMany(
                    own => own.Windows,
                    (own, window) => (labelOf(own.Stretch.Run, window.Place), window.Scores)
                ),
            ]
        );
        double[] thresholds = DecisionTrace.ThresholdsFor(model, Thresholds);
        var reports = new CommandReport[stretches.Length][];
        Workers.For(reports.Length, () => index => reports[index] = stretches[index].Reports(model, step, thresholds));
        int ChosenBy(IEnumerable<CommandReport[]> some) =>
            Choose([.. thresholds.Select((_, place) => CommandReport.Sum(some.Select(own => own[place])))], rate);
        return (
            model with
            {
                Threshold = thresholds[ChosenBy(reports)],
            },
            CommandReport.Sum(reports.Select(own => own[ChosenBy(reports.Where(other => other != own))]))
        );
    }

    // The log odds of two normal distributions of one spread, at the means that the left-out windows had.
    private static ControlModel Calibrated(ControlModel model, (int Label, double[] Scores)[] windows)
    {
        int commands = model.Classes.Length - 1;
        double[] own =

            [
                .. windows
                    .Where(window => window.Label >= 0 && window.Label < commands)
                    .Select(window => window.Scores[window.Label]),
            ],
            idle = [.. windows.Where(window => window.Label == commands).SelectMany(window => window.Scores)];
        if (own.Length < 2 || idle.Length < 2)
            return model;
        double distance = own.Average() - idle.Average(),
            variance = (own.Variance() + idle.Variance()) / 2;
        return model with
        {
            Slope = Math.Clamp(distance / Math.Max(variance, 1e-9), GentlestSlope, SteepestSlope),
            Midpoint = Math.Max(0, idle.Average() + distance / 2),
        };
    }

    // A handful of false commands place a threshold poorly, so it is the mean of those for a lower, the same and a higher rate.
    // If most efforts hit, it goes halfway up to the last threshold that loses none of them.
    private static int Choose(CommandReport[] reports, double rate)
    {
        static bool Keeps(CommandReport report, double most) =>
            report.FalseCommands == 0
            || report.FalseCommands + Caution * Math.Sqrt(report.FalseCommands + 1) <= most * report.RestSeconds / 60;
        int LowestFor(double most) =>
            Math.Min(Array.FindLastIndex(reports, report => !Keeps(report, most)) + 1, reports.Length - 1);
        int lowest = (LowestFor(rate / Spread) + LowestFor(rate) + LowestFor(rate * Spread)) / 3;
        return reports[lowest].Hits < MostEfforts * reports[lowest].Trials
            ? lowest
            : (lowest + Array.FindLastIndex(reports, report => report.Hits >= reports[lowest].Hits)) / 2;
    }
}
