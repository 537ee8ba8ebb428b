using Microsoft.ML;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class KnownStudiesTests : FileTests
{
    private static readonly StudyOptions DayToDay = new()
    {
        Experiment = new() { Trials = new() { WindowStart = 0.1, WindowEnd = 0.5, Margin = 0.4 } },
        Protocol = StudyProtocol.Days,
    };

    public KnownStudiesTests()
    {
        foreach (string person in (string[])["A01", "A02"])
        {
            Write($"{person}T.gdf", File.ReadAllBytes(Fixture("simulated-2a-T.gdf")));
            Write($"{person}E.gdf", File.ReadAllBytes(Fixture("simulated-2a-E.gdf")));
            Write($"true_labels/{person}E.mat", File.ReadAllBytes(Fixture("labels-compressed.mat")));
        }
    }

    [Fact]
    public void TheCompetitionsFilesBringTheirEventsAndLabels()
    {
        var study = Study.Run(new MLContext(), PathOf(""), DayToDay);

        Assert.Equal(["A01", "A02"], study.Scores.Select(score => score.Person));
        Assert.Equal(["feet", "tongue", "tongue", "feet", "right", "left", "left", "right"], study.Scores[1].Metrics[0].Truth);
    }

    [Fact]
    public void CancellingIsNotTakenForOnePersonsFailure()
    {
        using var source = new CancellationTokenSource();
        StudyOptions options = DayToDay with { Experiment = DayToDay.Experiment with { Log = new Impatient(source) } };

        Assert.ThrowsAny<OperationCanceledException>(() => Study.Run(new MLContext(), PathOf(""), options, source.Token));
    }

    private sealed class Impatient(CancellationTokenSource source) : IWorkLog
    {
        public void Progress(string activity) => source.Cancel();

        public void Note(Notice notice) { }

        public void Warn(Notice notice) { }
    }
}
