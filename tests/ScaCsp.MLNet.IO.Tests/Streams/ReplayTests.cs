using System.Diagnostics;
using Microsoft.ML;

namespace ScaCsp.MLNet.IO.Tests;

public class ReplayTests
{
    private static readonly string[] Names = ["C3", "C4", "Cz"];
    private static readonly Random Random = new(0);
    private static readonly Recording Noise = Recording.FromSamples(
        [.. Names.Select(_ => Enumerable.Range(0, 4000).Select(_ => 20 * Random.NextSingle()).ToArray())],
        100,
        Names,
        Enumerable.Range(0, 12).Select(cue => new RecordingEvent(3 * cue, 0, cue % 2 == 0 ? "left" : "right"))
    );

    private readonly StreamingDecoder _decoder;

    public ReplayTests()
    {
        var ml = new MLContext(seed: 0);
        IDataView trials = TrialSet.Cut([Noise], new() { WindowEnd = 1.5, Margin = 1 }).ToDataView(ml);
        _decoder = new StreamingDecoder(new DecodingMethod("scacsp") { Causal = true }.Fit(ml, trials));
    }

    [Fact]
    public void EachCommandIsAHitAWrongOneOrAFalseOne()
    {
        // The third trial is cut short by the fourth, and the first starts before any decision.
        RecordingEvent[] trials =
        [
            new(2, 5, "left"),
            new(10, 5, "right"),
            new(20, 5, "left"),
            new(23, 5, "right"),
            new(40, 5, "left"),
        ];
        (double Time, string Class)[] commands =
        [
            (5, "left"), (6.5, "right"), (8, "left"), (11, "left"), (14, "right"), (24, "right"), (35, "left"), (50, "right"),
        ];
        var report = new CommandReport(trials, [.. commands.Select(each => new RecordingEvent(each.Time, 0, each.Class))], 4, 55);

        Assert.Equal((5, 2, 2, 2, 3), (report.Trials, report.Hits, report.Misses, report.WrongCommands, report.FalseCommands));
        Assert.Equal((30, 6, 2), (report.RestSeconds, report.FalseCommandsPerMinute, report.TimeToCommand));
        Assert.Null(new CommandReport([new(0, 60, "left")], [], 4, 55).FalseCommandsPerMinute);
    }

    [Fact]
    public void ABreakIsADropoutAndCuesOfOtherClassesAreRest()
    {
        var recording = new Recording(Noise) { Discontinuities = [500] };
        var silent = new List<long>();
        void Hear(Decision decision, string? command) => silent.AddRange(decision.HasAnswer ? [] : [decision.EndSample]);

        Assert.Null(new Replay(recording, [new(2, 2, "feet")]).Play(_decoder, Hear));
        Assert.Equal((510, 690), (silent[0], silent[^1]));
        var faster = new Replay(Recording.FromSamples(new double[3, 9], 250, Names, []), []);
        Assert.Contains("250 Hz", Assert.Throws<ArgumentException>(() => faster.Play(_decoder)).Message);
    }

    [Fact]
    public void InRealTimeNoDecisionComesEarly()
    {
        var replay = new Replay(Noise, []);
        using var stop = new CancellationTokenSource();
        var clock = Stopwatch.StartNew();
        Assert.Throws<OperationCanceledException>(() =>
            replay.Play(_decoder, (_, _) => stop.Cancel(), new() { RealTime = true }, stop.Token)
        );
        Assert.True(clock.Elapsed.TotalSeconds >= 1.95);
    }
}
