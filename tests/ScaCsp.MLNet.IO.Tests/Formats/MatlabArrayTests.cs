namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Arrays that people saved from their own scripts.</summary>
public sealed class MatlabArrayTests : FileTests
{
    private static readonly int[] Classes = [1, 2, 2, 1];

    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(0, 2, 1)]
    [InlineData(1, 0, 2)]
    [InlineData(1, 2, 0)]
    [InlineData(2, 0, 1)]
    [InlineData(2, 1, 0)]
    public void TheLabelCountSettlesTheAxes(int trial, int channel, int sample)
    {
        int[] shape = new int[3];
        (shape[trial], shape[channel], shape[sample]) = (4, 2, 10);
        var eeg = MatArray.Of(shape, at => 100 * at[trial] + 10 * at[channel] + at[sample]);

        var set = Load(
            new
            {
                eeg,
                answers = Classes,
                Fs = 128,
            }
        );

        Assert.Equal(["1", "2", "2", "1"], Labels(set));
        Assert.Equal((2, 10, 128), (set.Layout.Channels, set.Layout.Samples, set.Layout.SampleRate));
        AssertValues(Ramp(20, 300), set.Trials[3].Data);
        AssertWarns(set.Warnings, "took 'answers'");
    }

    [Theory]
    [InlineData("trials-scipy.mat")]
    [InlineData("trials-73.mat")]
    public void ReadsTextLabelsAndChannelNamesFromOtherWriters(string name)
    {
        var set = TrialSet.Load([Fixture(name)]);

        Assert.Equal(["left", "füße", "left"], Labels(set));
        Assert.Equal(["C3", "FCz"], set.Layout.ChannelNames);
        AssertValues(Ramp(8, 3), set.Trials[1].Data);
    }

    [Theory]
    [InlineData(4, 4, 10)]
    [InlineData(4, 10, 10)]
    public void AxesOfEqualLengthAreRefused(int first, int second, int third) =>
        AssertRefused(Save(new { X = Zeros(first, second, third), y = Classes }), "do not settle which axes");

    [Fact]
    public void ChannelNamesSettleMoreChannelsThanSamples() =>
        Assert.Equal(
            3,
            Load(
                new
                {
                    X = Zeros(2, 3, 4),
                    y = Classes,
                    chans = new[] { "C3", "Cz", "C4" },
                }
            ).Layout.Channels
        );

    [Fact]
    public void LabelsThatAreMissingOrFitNoAxisAreRefused()
    {
        AssertRefused(Save(new { X = Zeros(5, 2, 10) }), "no label vector", "5 × 2 × 10");
        AssertRefused(Save(new { X = Zeros(5, 2, 10), y = Classes }), "'y' (4 × 1)", "5 × 2 × 10");
    }

    [Fact]
    public void OfTwoPossibleLabelVectorsOneMustBeNamed()
    {
        string path = Save(
            new
            {
                X = Zeros(4, 2, 10),
                hand = Classes,
                run = new[] { 7, 7, 8, 8 },
            }
        );

        AssertFails<ArgumentException>(() => TrialSet.Load([path]), "'hand'", "'run'");
        Assert.Equal(["7", "7", "8", "8"], Labels(TrialSet.Load([path], new() { LabelColumn = "run" })));
    }

    [Fact]
    public void TrainingLabelsGoWithTheTrainingArray()
    {
        var set = Load(
            new
            {
                x_test = Zeros(10, 2, 4),
                x_train = MatArray.Of([10, 2, 4], at => at[0]),
                y_train = Classes,
            }
        );

        Assert.Equal(9, set.Trials[0].Data[9]);
        AssertWarns(set.Warnings, "read 'x_train'", "not 'x_test'");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AMatrixWithALabelForEachSampleIsARecording(bool inRows)
    {
        var labels = MatArray.Of([1, 90], at => at[1] is 10 or 11 ? 3
            : at[1] == 50 ? 4
            : 0);
        MatArray data = inRows ? EeglabTests.Samples(90) : MatArray.Signals(90, 2);

        var recording = Recording.Read(
            Save(
                new
                {
                    data,
                    labels,
                    srate = 100,
                }
            )
        );

        Assert.Equal([(0.1, "3"), (0.5, "4")], Events(recording));
        AssertValues(Ramp(90, 1000), recording.Channels[1].Values);
    }

    [Fact]
    public void AMatrixWithoutARateAsksForIt()
    {
        string path = Save(new { data = MatArray.Signals(90, 2) });

        Assert.Equal(["SampleRate"], Notice.Of(Assert.Throws<ArgumentException>(() => Recording.Read(path))).Options);
        Assert.Equal(50, Recording.Read(path, new() { SampleRate = 50 }).SampleRate);
    }

    [Fact]
    public void ATableOfFeaturesIsNotTakenForARecording() =>
        AssertRefused(
            Save(
                new
                {
                    X = MatArray.Signals(90, 2),
                    y = MatArray.Of([90, 1], at => at[0] % 2),
                    fs = 100,
                }
            ),
            "features"
        );

    [Fact]
    public void TheContentDecidesTheFormat()
    {
        Assert.Equal(4, TrialSet.Load([Write("named.npz", MatFiles.Of(new { X = Zeros(4, 2, 10), y = Classes }))]).Trials.Count);
        AssertRefused(Write("empty.npz", MatFiles.Of(new { })), "MATLAB file has no array");
    }

    [Fact]
    public void ALabelFileIsToldFromARecording() => AssertRefused(Save(new { classlabel = Classes }), "label file");

    [Fact]
    public void AnArrayThatClaimsTooMuchIsRefusedBeforeAllocating()
    {
        AssertRefused(Save(new { X = new MatArray([40_000, 40_000, 40_000], [1]) }), "damaged");

        byte[] bytes = MatFiles.Of(new { X = Zeros(4, 2, 10) });
        BitConverter.GetBytes(int.MaxValue).CopyTo(bytes, 132);
        AssertRefused(Write("bomb.mat", MatFiles.Compress(bytes)), "past the limit");
    }

    [Fact]
    public void DeepNestingIsNotFollowed()
    {
        object nest = Enumerable.Range(0, 100).Aggregate((object)"core", (inner, _) => new[] { inner });

        Assert.Equal(
            4,
            Load(
                new
                {
                    nest,
                    X = Zeros(4, 2, 10),
                    y = Classes,
                }
            ).Trials.Count
        );
    }

    private static MatArray Zeros(params int[] shape) => MatArray.Of(shape, _ => 0);

    private string Save(object variables) => Write("mine.mat", MatFiles.Of(variables));

    private TrialSet Load(object variables) => TrialSet.Load([Save(variables)]);
}
