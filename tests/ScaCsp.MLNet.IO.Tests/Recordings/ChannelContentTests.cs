namespace ScaCsp.MLNet.IO.Tests;

/// <summary>What is EEG, by what a channel holds and by the channels beside it.</summary>
public sealed class ChannelContentTests : DeviceTests
{
    private static readonly ReadOptions At100Hz = new() { SampleRate = 100 };

    private static readonly Dictionary<string, Func<int, double>> Codings = new()
    {
        ["held"] = n => Pulse(n, 200, 100),
        ["held until the next"] = n => (n + 100) / 200 % 2,
        ["pulsed"] = n => Pulse(n),
        ["one-hot"] = n => Pulse(n, 200, 100) == 1 ? 1 : 0,
        ["standardised"] = n => 1.3 * Pulse(n, 200, 100) - 0.7,
        ["as large as a rail"] = n =>
            Pulse(n, 200, 100) switch
            {
                1 => -3000,
                2 => 3000,
                _ => 0,
            },
        ["half a second late"] = n => Pulse(n - 50, 200, 30),
    };

    public static IEnumerable<object[]> LabelCopies =>
        Codings.Keys.SelectMany(coding => ((string[])["Pz", "EEG 9", "ch4", "y"]).Select(name => new object[] { coding, name }));

    [Theory]
    [MemberData(nameof(LabelCopies))]
    public void ACopyOfTheLabelIsNotEegWhateverItsName(string coding, string name)
    {
        string Label(int n) =>
            Pulse(n, 200, 100) switch
            {
                1 => "left",
                2 => "right",
                _ => "",
            };
        Recording table = Recording.Read(
            Table($"C3,C4,{name},label", 1200, n => $"{Cells(2)},{Codings[coding](n)},{Label(n)}"),
            At100Hz
        );
        var edf = new EdfFile(100, [Electrode("C3"), Electrode("C4"), new(name, Series(1200, Codings[coding]))])
        {
            Events = [.. table.Events.Select(item => (item.Onset, item.Label))],
        };

        Assert.All([table, Recording.Read(edf.Save(PathOf("run.edf")))], recording =>
        {
            Assert.Equal(["C3", "C4"], Eeg(recording));
            AssertWarns(recording.Warnings, name, "follow the events");
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void ATriggerChannelInsideCutTrialsIsFound(int length)
    {
        float[] Trial(int index) =>
            [
                .. Series(100, _ => Noise())
                    .Concat(Series(100, n => n < length ? index % 2 : 0))
                    .Concat(new double[100])
                    .Concat(Series(100, n => n < 7 * index ? 187500 : -187500))
                    .Select(value => (float)value),
            ];

        Assert.Equal([1], ArchiveCodes.Find(new TrialArchive("X", 10, 4, 100, Trial)));
    }

    [Fact]
    public void ASecondLabelColumnIsLeftOutWithoutTakingOver()
    {
        Recording recording = Recording.Read(
            Table("C3,class_id,label", 400, n => $"{Noise()},{n / 200},{(n < 200 ? "a" : "b")}"),
            At100Hz
        );

        Assert.Equal(["C3"], Names(recording));
        Assert.Equal("a:1 b:1", Counts(recording));
    }

    [Theory]
    [InlineData("")]
    [InlineData("ch1,ch2,ch3,ch4,ch5,ch6,ch7,ch8")]
    public void CountersCodesAndMotionAreNotEegByWhatTheyHold(string header)
    {
        double[] gyroscope = Series(300, _ => Noise());
        string path = Table(header, 1200, n =>
            $"{Cells(3)},{2 * n % 256},{n * n / 9000 % 5},{gyroscope[n / 4]},{Noise(0.02)},{n / 100}"
        );

        Assert.Equal(3, Eeg(Recording.Read(path, At100Hz)).Count());
    }

    [Fact]
    public void ACodeThatChangesAtEverySampleIsToldByItsWholeNumbers() =>
        Assert.Equal(3, Eeg(Recording.Read(Table("", 600, n => $"{Cells(3)},{n * n % 7}"), At100Hz)).Count());

    [Fact]
    public void ColumnsBeyondTheHousekeepingAreNotEeg() =>
        Assert.Equal(
            5,
            Eeg(Recording.Read(Table("", 600, n => $"{Cells(5)},{Cells(3, size: 0.02)},{Cells(3)}"), At100Hz)).Count()
        );

    [Theory]
    [InlineData("")]
    [InlineData("ch1,ch2,ch3,ch4,ch5,ch6,marker")]
    [InlineData("C3,C4,Cz,Fz,Pz,Oz,marker")]
    public void FlatRailedAndDriftingElectrodesStayEeg(string header)
    {
        double Rail(int n) =>
            n == 0 ? 0
            : n is > 333 and < 777 ? 187500
            : -187500.02;
        string path = Table(header, 1200, n =>
            $"{Cells(2)},0,{Rail(n)},{(n < 1100 ? 187500 : Noise())},{3 * n + Noise(9)},{Pulse(n)}"
        );

        Assert.Equal(6, Eeg(Recording.Read(path, At100Hz with { LabelColumn = "7" })).Count());
    }

    [Theory]
    [InlineData("")]
    [InlineData("C3,C4,Cz,marker")]
    public void CoarselyQuantisedEegStaysEeg(string header)
    {
        double Coarse(int n, double size) => Math.Round(size * Math.Sin(0.27 * n) + Noise(0.2));
        string path = Table(header, 1200, n => $"{Coarse(n, 0.9)},{Coarse(n, 1.6)},{Coarse(n, 5)},{Pulse(n)}");

        Assert.Equal(3, Eeg(Recording.Read(path, At100Hz with { LabelColumn = "4" })).Count());
    }

    [Fact]
    public void CodesInATableWithoutEventsAreSuggestedAsLabels()
    {
        Recording recording = Recording.Read(Table("", 1200, n => $"{Cells(4)},{769 + n / 300 % 2}"), At100Hz);

        Assert.Equal(4, Eeg(recording).Count());
        Assert.Contains(recording.Notices, notice => notice.Message.Contains("Column 5") && notice.Options is ["LabelColumn"]);
    }

    [Theory]
    [InlineData("EEG Cz,C3,FTT7h,TTP7h,AFF1h,TPP9h,FFT7h", "")]
    [InlineData("C3,C4,Cz,Fz", "BIP1,BIP2")]
    [InlineData("C3,C4,CB1,E101,REF,Pz left", "HighBitFlex,EQ_C3,Alpha_C4,ax,ay,az,Attention")]
    [InlineData("sensor1,sensor2,sensor3,sensor4", "roll,pitch,yaw")]
    [InlineData("Left motor,Right motor,Forehead", "Motion X,Motion Y,Motion Z")]
    [InlineData("MiPf,LLPf,RLPf,LMPf,RMPf,LDFr,RDFr,A1,A2", "")]
    public void NamesAreJudgedByTheirCompany(string eeg, string others)
    {
        string[] names = $"{eeg},{others}".Split(',', StringSplitOptions.RemoveEmptyEntries);
        string path = new EdfFile(100, [.. names.Select(name => Electrode(name, 200))]).Save(PathOf("run.edf"));

        Assert.Equal(eeg.Split(','), Eeg(Recording.Read(path)));
    }

    [Fact]
    public void TimeIndexAndMarkerColumnsAreRoutineButStillEqualByNameAndReason()
    {
        Recording recording = Recording.Read(Table("index,time,C3,marker,remark", 9, n => $"{n},{n / 100.0},{Noise()},0,x"));

        Assert.Equal([true, true, true, false], recording.LeftOut.Select(channel => channel.IsRoutine));
        Assert.Equal(new LeftOutChannel("time", "time column"), recording.LeftOut[1]);
    }
}
