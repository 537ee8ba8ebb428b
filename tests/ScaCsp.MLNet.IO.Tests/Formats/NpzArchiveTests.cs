namespace ScaCsp.MLNet.IO.Tests;

public sealed class NpzArchiveTests : FileTests
{
    private static readonly float[][] Trials =
    [
        [1, 2, 3, 4, 5, 6],
        [7, 8, 9, 10, 11, 12],
    ];
    private static readonly (string, byte[]) TwoLabels = ("y", NpzFile.Texts("a", "b"));

    [Theory]
    [InlineData("float64-text.npz", "left", "füße")]
    [InlineData("float32-fortran-compressed.npz", "7", "2")]
    [InlineData("big-endian.npz", "left", "füße")]
    [InlineData("int16-bytes.npz", "left", "füße")]
    [InlineData("float16-column.npz", "7", "2")]
    public void WhatNumPyWritesGivesTheSameTrials(string name, string first, string second)
    {
        TrialSet set = TrialSet.Load([Fixture(name)]);

        Assert.Equal(new TrialLayout { Channels = 2, Samples = 4 }, set.Layout);
        Assert.True(set.IsPreprocessed);
        Assert.Equal([first, second, first], Labels(set));
        Assert.All(set.Trials, (trial, index) => AssertValues(Ramp(8, 8 * index - 5), trial.Values));
    }

    [Fact]
    public void APickledArrayIsRefusedWithHowToSaveIt() => AssertRefused(Fixture("pickled.npz"), "y is a pickled", "dtype=str");

    [Fact]
    public void CovariancesAreMarkedAndCanBeNarrowedByChannelNumber()
    {
        string path = NpzFile.Save(
            PathOf("cov.npz"),
            [
                [1, 2, 3, 2, 5, 6, 3, 6, 9],
            ],
            3,
            ["a"],
            "cov"
        );
        TrialSet set = TrialSet.Load([path], new() { Channels = ["3", "1"], SampleRate = 250 });

        Assert.Equal((true, 2, 250.0), (set.Layout.IsCovariance, set.Layout.Channels, set.Layout.SampleRate.Value));
        AssertValues([9, 3, 3, 1], set.Trials[0].Values);
    }

    [Fact]
    public void LabelsMayBeAbsentOnlyForPredictionOrWithALabelFile()
    {
        string path = NpzFile.Save(PathOf("new.npz"), Trials, 2, labels: null);

        AssertFails<ArgumentException>(() => TrialSet.Load([path]), "new.npz", "y=labels");
        Assert.Equal([null, null], Labels(TrialSet.Load([path], new() { KeepUnlabelled = true })));
        Assert.Equal(["b", "a"], Labels(TrialSet.Load([path], new() { LabelFiles = [Write("labels.txt", "b\na\n")] })));
    }

    [Fact]
    public void EventsRenameAndSelectLabels() =>
        Assert.Equal(["left", "left"], Labels(TrialSet.Load([Fixture("float16-column.npz")], new() { Events = Map("7=left") })));

    [Fact]
    public void ATrialWithNaNIsKeptAndNamed()
    {
        TrialSet set = TrialSet.Load([
            NpzFile.Save(
                PathOf("nan.npz"),
                [
                    [1, float.NaN],
                    [3, 4],
                ],
                1,
                ["a", "b"]
            ),
        ]);

        Assert.Equal(["a", "b"], Labels(set));
        AssertWarns(set.Warnings, "1 trial", "X[0]");
    }

    [Fact]
    public void FilesThatDoNotBelongTogetherAreRefused()
    {
        string wide = NpzFile.Save(PathOf("wide.npz"), Trials, 2, ["a", "b"]),
            tall = NpzFile.Save(PathOf("tall.npz"), Trials, 3, ["a", "b"]);
        string edf = new EdfFile(100, [new("C3", Ramp(100))]).Save(PathOf("run.edf"));

        AssertFails<ArgumentException>(() => TrialSet.Load([wide, tall]), "tall.npz", "3 channels × 2", "2 channels × 3");
        AssertFails<ArgumentException>(() => TrialSet.Load([wide, edf]), "run.edf", "already cut");
        AssertFails<RecordingFormatException>(() => Recording.Read(wide), "holds trials");
    }

    [Theory]
    [InlineData("<f4", "(2000000, 2000, 2000)", "claims the shape")]
    [InlineData("<f4", "(2, 6)", "(trials, channels, samples)")]
    [InlineData("<f4", "(3, 2, 2)", "y has the shape (2)")]
    [InlineData("<f4", "(0, 2, 2)", "is empty")]
    [InlineData("<c8", "(2, 1, 3)", "neither real numbers nor text")]
    public void AnArrayThatIsNotTrialsIsRefusedBeforeAllocating(string type, string shape, string message) =>
        AssertRefused(Write("odd.npz", NpzFile.Archive(("X", NpzFile.Array(type, shape, new byte[48])), TwoLabels)), message);

    [Fact]
    public void OtherArrayNamesAreListed() =>
        AssertRefused(Write("odd.npz", NpzFile.Archive(("arr_0", NpzFile.Floats([1], 1)))), "arr_0", "X=trials");

    [Theory]
    [InlineData(24, 2_100_000_000, "past the limit")]
    [InlineData(24, 1_900_000_000, "ends after")]
    [InlineData(16, 12345, "checksum")]
    public void AFalseDirectoryEntryIsRefusedBeforeAllocating(int offset, int value, string message)
    {
        byte[] bytes = NpzFile.Archive(("X", NpzFile.Floats(new float[12], 2, 2, 3)), TwoLabels);
        BitConverter.GetBytes(value).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + offset);

        AssertRefused(Write("claims.npz", bytes), message);
    }
}
