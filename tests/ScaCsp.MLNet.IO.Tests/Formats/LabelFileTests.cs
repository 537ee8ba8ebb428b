namespace ScaCsp.MLNet.IO.Tests;

public sealed class LabelFileTests : FileTests
{
    [Theory]
    [InlineData("labels-plain.mat")]
    [InlineData("labels-compressed.mat")]
    public void ReadsWhatSciPyWrites(string name) => Assert.Equal(["3", "4", "4", "3", "2", "1", "1", "2"], Read(Fixture(name)));

    [Theory]
    [InlineData("classlabel", false)]
    [InlineData("classlabel", true)]
    [InlineData("y", false)]
    public void ReadsDoublesStoredAsBytesInEitherOrder(string name, bool isBigEndian) =>
        Assert.Equal(["1", "4", "2"], Read(Write("labels.mat", MatFiles.Column(name, [1, 4, 2], isBigEndian))));

    [Fact]
    public void AnotherMatlabVersionIsRefusedWithHowToSave() =>
        AssertFails<RecordingFormatException>(() => Read(Fixture("labels-level4.mat")), "labels-level4.mat", "-v7");

    [Fact]
    public void TwoVectorsWithOtherNamesAreListed() =>
        AssertFails<RecordingFormatException>(
            () => Read(Write("labels.mat", [.. MatFiles.Column("a", [1, 2]), .. MatFiles.Column("b", [1, 2])[128..]])),
            "'a', 'b'"
        );

    [Fact]
    public void AVariableThatInflatesPastTheLimitIsRefused()
    {
        byte[] bytes = MatFiles.Column("classlabel", [1, 2]);
        BitConverter.GetBytes(int.MaxValue).CopyTo(bytes, 132);

        AssertFails<RecordingFormatException>(() => Read(Write("labels.mat", MatFiles.Compress(bytes))), "past the limit");
    }

    [Theory]
    [InlineData("1\n2\n", "1", "2")]
    [InlineData("\uFEFF# true labels\r\n1.000000e+00\r\n\r\n 2.000000e+00", "1", "2")]
    [InlineData("truth\n1\n2\n", "1", "2")]
    [InlineData("label\nleft hand\n\"feet\"\n", "left hand", "feet")]
    public void ReadsALabelFromEachLine(string text, string first, string second) =>
        Assert.Equal([first, second], Read(Write("labels.txt", text)));

    [Fact]
    public void SeveralColumnsAreRefused() =>
        AssertFails<RecordingFormatException>(() => Read(Write("labels.csv", "0,1\n1,2\n")), "'0,1'", "one on each line");

    private static string[] Read(string path) => LabelFile.Read(path, CancellationToken.None);
}
