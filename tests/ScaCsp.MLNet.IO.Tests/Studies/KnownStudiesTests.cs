using Microsoft.ML;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class KnownStudiesTests : FileTests
{
    private static readonly StudyOptions DayToDay = new()
    {
        Experiment = new() { Trials = new() { WindowStart = 0.1, WindowEnd = 0.5, Margin = 0.4 } },
        Protocol = StudyProtocol.Days,
    };

    private readonly Random _random = new(0);

    public KnownStudiesTests()
    {
        foreach (string person in (string[])["A01", "A02"])
        {
            Write($"{person}T.gdf", Noisy("simulated-2a-T.gdf"));
            Write($"{person}E.gdf", Noisy("simulated-2a-E.gdf"));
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

    /// <summary>The fixtures repeat one signal, which would make each trial a copy. Their gap stays.</summary>
    private byte[] Noisy(string fixture)
    {
        const int Header = 26 * 256;
        byte[] bytes = File.ReadAllBytes(Fixture(fixture));
        for (int low = Header; low < Header + 2 * 25 * 1250; low += 2)
            bytes[low] = bytes[low + 1] == 0x80 ? bytes[low] : (byte)_random.Next(256);
        return bytes;
    }

    private sealed class Impatient(CancellationTokenSource source) : IWorkLog
    {
        public void Progress(string activity) => source.Cancel();

        public void Note(Notice notice) { }

        public void Warn(Notice notice) { }
    }
}
