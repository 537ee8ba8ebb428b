using ScaCsp.MLNet.IO;

namespace ScaCsp.MLNet.Tests;

/// <summary>Auto against the accuracy of its plain NumPy form, less half a point, on three public data sets.</summary>
public class RealAutoTests
{
    private readonly MLContext _ml = new(seed: 0);

    [RealDataFact]
    public void FromOneDayOfBciIV2aToTheNext()
    {
        static string Day(int person, char day) => RealData.PathOf("bci-iv-2a", $"A0{person}{day}.npz");
        Reaches(0.684, Enumerable.Range(1, 9).Select(person => Test([Day(person, 'T')], Day(person, 'E'), new())), guess: 4);
    }

    [RealDataFact]
    public void FromTwoSessionsOfBciIV2bToTheThird()
    {
        static string Day(int person, int day) => RealData.PathOf("bci-iv-2b", $"B0{person}0{day}T.npz");
        var options = new TrialOptions { WindowStart = 0.5, WindowEnd = 2.5 };
        Reaches(0.757, Enumerable.Range(1, 9).Select(person => Test([Day(person, 1), Day(person, 2)], Day(person, 3), options)));
    }

    [RealDataFact]
    public void FromTwoRunsOfPhysioNetToTheThird()
    {
        IEnumerable<DecodingMetrics> EachRun(string folder)
        {
            string Run(string number) => Path.Combine(folder, $"{Path.GetFileName(folder)}R{number}.edf");
            string[] runs = [Run("04"), Run("08"), Run("12")];
            return runs.Select(held => Test([.. runs.Except([held])], held, new() { Dataset = Dataset.PhysioNet }));
        }
        Reaches(0.652, Directory.GetDirectories(RealData.PathOf("physionet")).SelectMany(EachRun));
    }

    private static void Reaches(double accuracy, IEnumerable<DecodingMetrics> tests, int guess = 2)
    {
        DecodingMetrics[] all = [.. tests];
        Assert.InRange(all.Average(test => test.Accuracy), accuracy, 1);
        Assert.InRange(all.Average(test => test.LogLoss.Value), 0, Math.Log(guess));
        Assert.Equal(all.Average(test => test.Accuracy), all.Average(test => test.MeanConfidence.Value), 0.05);
    }

    private DecodingMetrics Test(string[] training, string test, TrialOptions options) =>
        Experiment
            .Load(_ml, training, [test], new() { Trials = options })
            .Evaluate(new() { Methods = ["auto"] })
            .Results[0].Metrics;
}
