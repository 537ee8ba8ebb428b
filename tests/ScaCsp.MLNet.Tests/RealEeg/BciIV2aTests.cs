using ScaCsp.MLNet.IO;

namespace ScaCsp.MLNet.Tests;

/// <summary>Covariances of BCI Competition IV 2a: trained on day T, tested on day E.</summary>
public class BciIV2aTests
{
    private static readonly string[] Subjects = ["A01", "A02", "A03", "A04"];
    private static readonly string[] Classes = ["left", "right", "feet", "tongue"];

    private readonly MLContext _ml = new(seed: 0);

    [RealDataTheory, InlineData("A01"), InlineData("A02"), InlineData("A03"), InlineData("A04")]
    public void EveryMethodScoresAsTheReferenceDoes(string subject)
    {
        var (training, test) = (Day($"{subject}T"), Day($"{subject}E"));
        var rows = Json(RealData.PathOf("..", "reference", "bci-iv-2a.json"))
            .EnumerateArray()
            .Where(row => row.GetProperty("subject").GetString() == subject)
            .ToList();
        Assert.Equal(7, rows.Count);
        Assert.All(rows, row =>
        {
            string[] words = row.GetProperty("method").GetString()!.Split(" --scale ");
            var method = Methods.Unfiltered(words[0]) with { Scale = words is [_, "variance"] ? FeatureScale.Variance : null };
            double Percent(params string[] kept) => 100 * Accuracy(method, Only(training, kept), Only(test, kept));
            double tolerance = method.Name == "recommended" ? 1 : 0.75;

            Assert.Equal(row.GetProperty("fourClass").GetDouble(), Percent(Classes), tolerance);
            double pairs = Classes
                .SelectMany((first, i) => Classes.Skip(i + 1).Select(second => Percent(first, second)))
                .Average();
            Assert.Equal(row.GetProperty("pairs").GetDouble(), pairs, tolerance);
        });
    }

    [RealDataFact]
    public void AlignedTheRecommendedPipelineReachesSeventyPercent()
    {
        var method = Methods.Unfiltered("recommended") with { Alignment = AlignmentMode.Batch };
        Assert.InRange(Subjects.Average(subject => Accuracy(method, Day($"{subject}T"), Day($"{subject}E"))), 0.70, 1);
    }

    [RealDataFact]
    public void SwNullFitsTheTrainingSetPerfectlyAndSbNullIsNearChance()
    {
        var cells = Subjects
            .SelectMany(subject =>
                SubspaceStudy.Run(
                    Only(Day($"{subject}T"), "left", "right").ToDataView(_ml),
                    Only(Day($"{subject}E"), "left", "right").ToDataView(_ml)
                )
            )
            .ToList();
        Assert.All(cells.Where(cell => cell.Components == Subspaces.SwNull), cell => Assert.Equal(1, cell.TrainingAccuracy));
        Assert.All(cells.Where(cell => cell.Components == Subspaces.SbNull), cell =>
        {
            Assert.InRange(cell.TrainingAccuracy!.Value, 0.45, 0.55);
            Assert.InRange(cell.TestAccuracy!.Value, 0.45, 0.55);
        });
    }

    private static TrialSet Day(string name) => TrialSet.Load([RealData.PathOf("bci-iv-2a", $"{name}.npz")]);

    private static TrialSet Only(TrialSet set, params string[] classes) => set.Where(trial => classes.Contains(trial.Label));

    private double Accuracy(DecodingMethod method, TrialSet training, TrialSet test) =>
        DecodingMetrics.Of(method.Fit(_ml, training.ToDataView(_ml)).Transform(test.ToDataView(_ml))).Accuracy;
}
