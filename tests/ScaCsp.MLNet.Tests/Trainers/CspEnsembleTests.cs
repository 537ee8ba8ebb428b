namespace ScaCsp.MLNet.Tests;

/// <summary>Each ensemble against its definition, built from separate two-class pipelines.</summary>
public class CspEnsembleTests
{
    private static readonly string[] Classes = ["class0", "class1", "class2", "class3"];

    private readonly MLContext _ml = new(seed: 0);
    private readonly Simulated _data = Simulated.Create(200, 4, effect: 0.9);

    [Fact]
    public void OneVersusRestTakesTheLargestOutput()
    {
        float[][] margins = [.. Classes.Select(own => Margins(own, _ => true))];
        Assert.Equal(
            _data.Rows.Select((_, row) => Classes[Enumerable.Range(0, 4).MaxBy(k => margins[k][row])]),
            Predictions("csp-ovr")
        );
    }

    [Fact]
    public void PairwiseTakesMostVotesAndThenTheSummedMargin()
    {
        float[][][] margins =
        [
            .. Classes.Select(own =>
                Classes.Where(other => other != own).Select(other => Margins(own, label => label == other)).ToArray()
            ),
        ];
        var tallies = _data
            .Rows.Select(
                (_, row) =>
                    margins.Select(own => (Votes: own.Count(each => each[row] > 0), Sum: own.Sum(each => each[row]))).ToList()
            )
            .ToList();
        Assert.Contains(tallies, tally => tally.Max().Votes < 3);
        Assert.Equal(tallies.Select(tally => Classes[tally.IndexOf(tally.Max())]), Predictions("csp-pw"));
    }

    private string[] Predictions(string method) =>
        Methods.Unfiltered(method).Fit(_ml, _data.Part(..60).View(_ml)).Predictions(_data.View(_ml));

    private float[] Margins(string own, Func<string, bool> isOpponent)
    {
        var contest = (_data with { Rows = [.. _data.Rows[..60].Where(row => row.Label == own || isOpponent(row.Label))] }).With(
            (row, _) => row.IsFirst = row.Label == own
        );
        return _ml
            .Transforms.Csp("Features", labelColumnName: "IsFirst")
            .Append(_ml.BinaryClassification.Trainers.LinearDiscriminant("IsFirst"))
            .Fit(contest.View(_ml))
            .Transform(_data.View(_ml))
            .Flat("Score");
    }
}
