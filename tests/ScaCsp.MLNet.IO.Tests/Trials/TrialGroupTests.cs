using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class TrialGroupTests : LayoutTests
{
    [Fact]
    public void WindowsThatOverlapShareAGroupAndMarginsDoNotCount()
    {
        TrialSet set = TrialSet.Load([Edf("run.edf", 20, (1, "a"), (2, "b"), (3.5, "a"), (5.5, "b"), (10, "a"), (10, "c"))]);

        Assert.Equal([0, 0, 0, 1, 2, 2], Groups(set));
        AssertWarns([Assert.Single(set.Warnings)], "5 trials overlap", "2 blocks");
    }

    [Fact]
    public void CopiesOfAFileOrATrialShareAGroup()
    {
        string path = Edf("run.edf", 10, (1, "a"), (5, "b"));
        TrialSet files = TrialSet.Load([path, Write("copy.edf", File.ReadAllBytes(path))]);
        float[][] trials =
        [
            [1, 2, 3],
            [1, 2, 4],
            [1, 2, 3],
            [0, 0, 0],
            [0, 0, 0],
        ];

        Assert.Equal([0, 1, 0, 1], Groups(files));
        AssertWarns(files.Warnings, "copy.edf", "repeats 2 trials");
        Assert.Equal(
            [0, 1, 0, 2, 3],
            Groups(TrialSet.Load([NpzFile.Save(PathOf("x.npz"), trials, 1, ["a", "b", "a", "b", "a"])]))
        );
    }

    [Fact]
    public void RecordingsThatEachHoldOneClassAreBlocks()
    {
        TrialSet set = TrialSet.Load([Edf("a.edf", 10, (1, "a"), (5, "a")), Edf("b.edf", 10, (1, "b"), (5, "b"))]);

        Assert.Equal([0, 0, 1, 1], Groups(set));
        AssertWarns(set.Warnings, "learn the file");
    }

    [Fact]
    public void SpellingsOfOneNameAreOneClass()
    {
        string[] paths =
        [
            Edf("run.edf", 20, (1, "LEFT"), (4, "left"), (7, "left"), (10, "füße"), (13, "fu\u0308ße"), (16, "füße")),
        ];
        string[] merged = ["left", "left", "left", "füße", "füße", "füße"];

        Assert.Equal(merged, Labels(TrialSet.Load(paths)));
        Assert.Equal(merged, Labels(TrialSet.Load(paths, new() { Classes = ["Left", "füße"] })));
        Assert.Equal(merged, Labels(TrialSet.Load(paths, new() { Events = Map("left=left,FÜßE=füße") })));
        Assert.Equal(["LEFT", "left", "left"], Labels(TrialSet.Load(paths, new() { Classes = ["left", "LEFT"] })));
        Assert.Equal(["a", "A"], Labels(TrialSet.Load([Edf("keys.edf", 10, (1, "a"), (5, "A"))])));
    }

    [Theory]
    [InlineData("Việt", "Vie\u0323\u0302t")]
    [InlineData("левый", "левыи\u0306")]
    [InlineData("δεξιά", "δεξια\u0301")]
    [InlineData("みぎ", "みき\u3099")]
    [InlineData("왼손하", "\u110B\u116C\u11AB\u1109\u1169\u11AB\u1112\u1161")]
    public void DecompositionNeedsNoGlobalizationData(string composed, string decomposed) =>
        Assert.Equal(decomposed, Spelling.Decomposed(composed));

    [Fact]
    public void AWindowThatDoesNotFitEpochsIsToldTheirSpan()
    {
        var recording = new Recording(
            Recording.FromSamples(
                [
                    [.. Noise(240).Select(value => (float)value)],
                ],
                100,
                ["C3"],
                [new(0.1, 0, "a"), new(0.9, 0, "b"), new(1.7, 0, "a")]
            )
        )
        {
            Discontinuities = [80, 160],
        };

        AssertFails<ArgumentException>(() => TrialSet.Cut([recording]), "0.5 to 2.5 s", "epochs, which run from -0.1 to 0.7 s");
        Assert.Equal(3, TrialSet.Cut([recording], new() { WindowStart = -0.1, WindowEnd = 0.7 }).Trials.Count);
        Assert.Equal(
            3,
            TrialSet
                .Cut(
                    [recording],
                    new()
                    {
                        WindowStart = 0,
                        WindowEnd = 0.7,
                        ClassFrom = ClassSource.Folder,
                    }
                )
                .Trials.Count
        );
    }

    [Fact]
    public void ChannelsAreChosenByNumberInTheFile()
    {
        string rows = string.Concat(
            Noise(300).Select((value, row) => $"{row},{(int)value},{(int)-value},{row % 7},{(row == 10 ? 1 : 0)}\n")
        );
        string[] paths = [Write("run.csv", Encoding.UTF8.GetBytes("index,C3,Cz,C4,marker\n" + rows))];
        IEnumerable<string> Chosen(params string[] channels) =>
            TrialSet.Load(paths, new() { SampleRate = 100, Channels = channels }).Layout.ChannelNames;

        Assert.Equal(["C4", "C3", "Cz"], Chosen("c4", "2-3"));
        AssertFails<ArgumentException>(() => Chosen("2-9"), "no channel number 5", "2 (C3)");
        AssertFails<ArgumentException>(() => Chosen("C3", "2"), "twice");
        Assert.Empty(TrialSet.Load(paths, new() { SampleRate = 100 }).Warnings);
    }
}
