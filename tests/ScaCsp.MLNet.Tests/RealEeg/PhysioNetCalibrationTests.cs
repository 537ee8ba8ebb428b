using ScaCsp.MLNet.IO;

namespace ScaCsp.MLNet.Tests;

/// <summary>Left against right hand: trained on runs 4 and 8, scored on run 12.</summary>
public class PhysioNetCalibrationTests
{
    private readonly MLContext _ml = new(seed: 0);

    [RealDataTheory, InlineData("scacsp"), InlineData("recommended")]
    public void ProbabilitiesBeatAGuessAndMatchTheAccuracy(string method)
    {
        DecodingMetrics[] people =
        [
            .. Directory
                .GetDirectories(RealData.PathOf("physionet"))
                .Select(folder => Load(folder, ["04", "08"], ["12"]).Evaluate(new() { Methods = [method] }).Results[0].Metrics),
        ];

        Assert.InRange(people.Average(person => person.LogLoss.Value), 0, 0.69);
        Assert.Equal(people.Average(person => person.Accuracy), people.Average(person => person.MeanConfidence.Value), 0.05);
    }

    [RealDataFact]
    public void AGoodSubjectBeatsChanceByDefault() =>
        Assert.True(Load(RealData.PathOf("physionet", "S007"), ["04", "08", "12"], []).Evaluate().Results[0].Metrics.BeatsChance);

    private Experiment Load(string folder, string[] training, string[] test)
    {
        string Run(string number) => Path.Combine(folder, $"{Path.GetFileName(folder)}R{number}.edf");
        var options = new ExperimentOptions { Trials = new() { Dataset = Dataset.PhysioNet } };
        return Experiment.Load(_ml, training.Select(Run), test.Select(Run), options);
    }
}
