using ScaCsp.MLNet.IO;

namespace ScaCsp.Benchmarks;

/// <summary>Accuracy in percent on the public data sets, always on trials that nothing was fitted to.</summary>
internal static class AccuracyReport
{
    private static readonly MLContext ML = new(seed: 0);

    private static readonly (string Name, DecodingMethod Method)[] Additions =
    [
        ("`recommended`", new("recommended")),
        ("`scacsp --align`", new("scacsp") { Alignment = AlignmentMode.Batch }),
        ("`recommended --align`", new("recommended") { Alignment = AlignmentMode.Batch }),
        ("`recommended --align-online`", new("recommended") { Alignment = AlignmentMode.Online }),
    ];

    public static void Print(string folder)
    {
        PrintBciIV2a(Path.Combine(folder, "bci-iv-2a"));
        PrintPhysioNet(Path.Combine(folder, "physionet"));
    }

    private static void PrintBciIV2a(string folder)
    {
        string[] subjects =
        [
            .. Directory.GetFiles(folder, "*T.npz").Select(path => Path.GetFileName(path)[..^5]).Order(StringComparer.Ordinal),
        ];
        var days = subjects
            .Select(subject => "TE".Select(day => TrialSet.Load([Path.Combine(folder, $"{subject}{day}.npz")])).ToArray())
            .ToArray();
        string[] classes = [.. days[0][0].Trials.Select(trial => trial.Label!).Distinct()];
        string[][] pairs = [.. classes.SelectMany((first, i) => classes.Skip(i + 1).Select(second => new[] { first, second }))];
        foreach (string[][] problems in new[] { [classes], pairs })
        {
            static TrialSet Only(TrialSet set, string[] kept) => set.Where(trial => kept.Contains(trial.Label));
            double[] Scores(DecodingMethod method) =>
                [
                    .. days.Select(day =>
                        problems.Average(kept => Percent(method with { Band = null }, Only(day[0], kept), Only(day[1], kept)))
                    ),
                ];

            Table.Header([problems.Length == 1 ? "Four classes" : "Pairs", .. subjects, "Mean", "Mean, `--scale log`"]);
            foreach (DecodingMethod method in DecodingMethod.OfPaper(Only(days[0][0], problems[0]).ToDataView(ML)))
            {
                double logarithmic = Scores(method with { Scale = FeatureScale.Log }).Average();
                Row($"`{method.Name}`", Scores(method with { Scale = FeatureScale.Variance }), $"{logarithmic:F1}");
            }
            Table.Header([problems.Length == 1 ? "Four classes" : "Pairs", .. subjects, "Mean"]);
            foreach (var (name, method) in Additions.Prepend(("`scacsp`", new("scacsp"))))
                Row(name, Scores(method));
        }
    }

    // Leaves one run of left and right imagery out at a time.
    private static void PrintPhysioNet(string folder)
    {
        string[] subjects =
        [
            .. Directory.GetDirectories(folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal),
        ];
        string[] runs = ["04", "08", "12"];
        IDataView[] data =
        [
            .. subjects.Select(subject =>
                ML.Data.AssignGroupedFolds(
                    TrialSet
                        .Load(
                            runs.Select(run => Path.Combine(folder, subject, $"{subject}R{run}.edf")),
                            new() { Dataset = Dataset.PhysioNet }
                        )
                        .ToDataView(ML),
                    "Recording",
                    runs.Length
                )
            ),
        ];
        Table.Header(["PhysioNet", .. subjects, "Mean"]);
        string[] names = ["scacsp", "trcsp", "scacsp-cnsr", "fb-scacsp"];
        foreach (var (name, method) in names.Select(name => ($"`{name}`", new DecodingMethod(name))).Concat(Additions))
            Row(name, [.. data.Select(subject => 100 * method.CrossValidate(ML, subject).Accuracy)]);
    }

    private static double Percent(DecodingMethod method, TrialSet training, TrialSet test) =>
        100 * DecodingMetrics.Of(method.Fit(ML, training.ToDataView(ML)).Transform(test.ToDataView(ML))).Accuracy;

    private static void Row(string name, double[] scores, params string[] more) =>
        Table.Row([name, .. scores.Append(scores.Average()).Select(score => $"{score:F1}"), .. more]);
}
