using MathNet.Numerics.LinearAlgebra;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class FromSamplesTests : FileTests
{
    private static readonly string[] Channels = ["C3", "EOG"];
    private static readonly RecordingEvent[] Cues = [new(0.2, 0, "b"), new(9, 0, "late"), new(0.1, 0, "a")];

    [Fact]
    public void EveryShapeOfArrayGivesTheSameRecordingUnderItsOwnName()
    {
        double[,] samples = { { 1, 5, 2 }, { 4, double.PositiveInfinity, 6 } };
        Recording[] recordings =
        [
            Recording.FromSamples(samples, 10, Channels, Cues),
            Recording.FromSamples(Matrix<double>.Build.DenseOfArray(samples), 10, Channels, Cues),
            Recording.FromSamples([[1, 5, 2], [4, float.NaN, 6]], 10, Channels, Cues),
        ];

        Assert.Distinct(recordings.Select(recording => recording.FilePath));
        foreach (Recording recording in recordings)
        {
            AssertValues([4, double.NaN, 6], recording.Channels[1].Values);
            Assert.Equal([ChannelKind.Eeg, ChannelKind.Eog], recording.Channels.Select(channel => channel.Kind));
            Assert.Equal([(0.1, "a"), (0.2, "b")], Events(recording));
            AssertWarns(recording.Warnings, "1 event outside");
        }
    }

    [Fact]
    public void SamplesThatDoNotFitTheirNamesAreRefused()
    {
        AssertFails<ArgumentException>(() => Recording.FromSamples(new double[100, 2], 10, Channels, Cues), "100 × 2", "a row");
        AssertFails<ArgumentException>(() => Recording.FromSamples([[1, 2], [3]], 10, Channels, Cues), "as many samples");
        AssertFails<ArgumentException>(() => Recording.FromSamples(new double[2, 9], 0, Channels, Cues), "sample rate");
    }
}
