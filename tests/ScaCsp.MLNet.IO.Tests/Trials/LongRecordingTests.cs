namespace ScaCsp.MLNet.IO.Tests;

public sealed class LongRecordingTests : FileTests
{
    private const int Channels = 33,
        Rate = 512,
        Seconds = 1000;

    [Fact]
    public void ALongRecordingIsCutWithoutBeingHeldAndGivesTheSameTrials()
    {
        string path = SaveEdf(Seconds);
        var options = new TrialOptions { EventsFiles = [Write("cues.csv", "onset,label\n0,a\n500,b\n997,a\n")] };
        long before = GC.GetAllocatedBytesForCurrentThread();
        TrialSet set = TrialSet.Load([path], options);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, sizeof(float) * Channels * Rate * Seconds / 4);
        TrialSet whole = TrialSet.Cut([Recording.Read(path)], options);
        Assert.Equal((3, Channels), (set.Trials.Count, set.Layout.Channels));
        AssertSameTrials(whole, set);
    }

    [Fact]
    public void AShortRecordingGivesTheSameTrialsFromItsFileAsFromMemory()
    {
        string path = SaveEdf(seconds: 20);
        var options = new TrialOptions { EventsFiles = [Write("cues.csv", "onset,label\n0,a\n9,b\n17,a\n")] };
        AssertSameTrials(TrialSet.Cut([Recording.Read(path)], options), TrialSet.Load([path], options));
    }

    private static void AssertSameTrials(TrialSet expected, TrialSet actual) =>
        Assert.Equal(
            expected.Trials.Select(trial => trial.Values.ToArray()),
            actual.Trials.Select(trial => trial.Values.ToArray())
        );

    /// <summary>The header of a file of one second, with its count changed, and then noise.</summary>
    private string SaveEdf(int seconds)
    {
        EdfChannel[] channels = [.. Enumerable.Range(1, Channels).Select(n => new EdfChannel($"EEG {n}", new double[Rate]))];
        byte[] second = new EdfFile(Rate, channels) { StatedRecords = seconds }.ToBytes();
        int header = 256 * (Channels + 2);
        var random = new Random(1);
        using FileStream file = File.Create(PathOf("long.edf"));
        file.Write(second, 0, header);
        for (int record = 0; record < seconds; record++)
        {
            random.NextBytes(second.AsSpan(header, 2 * Channels * Rate));
            second.AsSpan(header + 2 * Channels * Rate).Clear();
            file.Write(second.AsSpan(header));
        }
        return file.Name;
    }
}
