namespace ScaCsp.MLNet.IO.Tests;

public sealed class TrialCutterTests : FileTests
{
    private static readonly EdfFile Run = new(100, [new("C3", Ramp(1000)), new("C4", Ramp(1000, 1000))]);

    [Fact]
    public void ATrialIsItsWindowBetweenTwoMargins()
    {
        TrialSet set = Load(Run with { Events = [(3, "go")] }, new());

        Assert.Equal(
            new TrialLayout
            {
                Channels = 2,
                ChannelNames = ["C3", "C4"],
                SampleRate = 100,
                WindowStart = 0.5,
                Samples = 600,
                MarginBefore = 200,
                MarginAfter = 200,
            },
            set.Layout
        );
        AssertValues([.. Ramp(600, 150), .. Ramp(600, 1150)], set.Trials.Single().Values);
        Assert.False(set.IsPreprocessed);
    }

    [Theory]
    [InlineData(1.125, 0.125, 0.75, 4, 2)]
    [InlineData(1.375, 0.375, 1.25, 8, 4)]
    [InlineData(2, -0.5, 0.5, 6, 4)]
    public void OnsetStartAndLengthEachRoundHalfToEven(double onset, double start, double end, int first, int samples) =>
        AssertValues(
            Ramp(samples, first),
            Load(
                new(4, [new("C3", Ramp(20))]) { Events = [(onset, "go")] },
                new()
                {
                    WindowStart = start,
                    WindowEnd = end,
                    Margin = 0,
                }
            )
                .Trials.Single()
                .Values
        );

    [Fact]
    public void AWindowThatRunsOffTheEndIsSkippedAndCounted()
    {
        TrialSet set = Load(Run with { Events = [(7.5, "last"), (7.51, "late"), (9, "late")] }, new());

        Assert.Equal(["last"], Labels(set));
        AssertWarns(set.Warnings, "run.edf", "2 trials", "runs off");
    }

    [Fact]
    public void NoTrialSpansAGapAndNoMarginReachesOverIt()
    {
        double[] values = [.. Ramp(500), .. Ramp(500, 2000)];
        TrialSet set = Load(
            new(100, [new("C3", values)])
            {
                RecordStarts = [0, 1, 2, 3, 4, 20, 21, 22, 23, 24],
                Events = [(2.5, "before"), (3, "across"), (4.9, "cue before, window after"), (20, "after")],
            },
            new()
        );

        Assert.Equal(["before", "after"], Labels(set));
        AssertWarns(set.Warnings, "2 trials", "spans a gap");
        // The odd reflection of a ramp is the same ramp.
        AssertValues(Ramp(600, 100), set.Trials[0].Values);
        AssertValues(Ramp(600, 1850), set.Trials[1].Values);
    }

    [Fact]
    public void NaNInAWindowSkipsTheTrialAndNaNInAMarginIsReflectedAway()
    {
        double[] squares = [.. Ramp(20).Select(n => 2 * n * n)],
            holed = [.. squares];
        holed[8] = double.NaN;
        var file = new GdfFile("2.10", ["C3", "C4"], [squares, holed]) { Type = 16, Events = [(4, 1), (7, 2), (9, 3)] };
        TrialSet set = TrialSet.Load(
            [Write("run.gdf", file.ToBytes())],
            new()
            {
                WindowStart = 0,
                WindowEnd = 0.03,
                Margin = 0.02,
            }
        );

        Assert.Equal(["1", "3"], Labels(set));
        AssertWarns(set.Warnings, "1 trial", "NaN");
        double[] before = [4, 9, 16, 25, 36, 49, 62],
            after = [41, 62, 81, 100, 121, 144, 169];
        AssertValues([.. before, .. before], set.Trials[0].Values);
        AssertValues([.. after, .. after], set.Trials[1].Values);
    }

    [Fact]
    public void AMarginLongerThanTheDataIsReflectedAgain()
    {
        float[] row = [0, 0, 0, 0, 0, 1, 4, 2, 0, 0, 0, 0, 0];
        OddReflection.Fill(row, 5, 8);

        // numpy.pad([1, 4, 2], 5, "reflect", reflect_type="odd")
        Assert.Equal([-4, -1, 2, 0, -2, 1, 4, 2, 0, 3, 6, 4, 2], row);
    }

    [Fact]
    public void NoTrialAtAllIsAnErrorThatSaysWhy() =>
        AssertFails<ArgumentException>(() => Load(Run with { Events = [(9, "late")] }, new()), "no trials", "runs off");

    [Theory]
    [InlineData(2, 1, 2, "must end after")]
    [InlineData(double.NaN, 1, 2, "must end after")]
    [InlineData(0, 1, -1, "margin")]
    [InlineData(0, 0.01, 2, "at least 2")]
    [InlineData(0, 1, 1e12, "67108864")]
    [InlineData(-1e300, -1e299, 0, "67108864")]
    public void AnImpossibleWindowIsRefused(double start, double end, double margin, string message) =>
        AssertFails<ArgumentException>(
            () =>
                Load(
                    Run with
                    {
                        Events = [(3, "go")],
                    },
                    new()
                    {
                        WindowStart = start,
                        WindowEnd = end,
                        Margin = margin,
                    }
                ),
            message
        );

    [Fact]
    public void TooManyValuesAreRefusedBeforeCutting()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertFails<ArgumentException>(
            () =>
                Load(
                    Run with
                    {
                        Events = [.. Enumerable.Range(0, 100).Select(index => (3.0 + index / 50.0, "go"))],
                    },
                    new() { Margin = 100_000 }
                ),
            "limit"
        );
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    private TrialSet Load(EdfFile file, TrialOptions options) => TrialSet.Load([file.Save(PathOf("run.edf"))], options);
}
