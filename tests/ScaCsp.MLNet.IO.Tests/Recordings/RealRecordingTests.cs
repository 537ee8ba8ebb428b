using System.Text.Json;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Public files against what MNE reads from them.</summary>
public sealed class RealRecordingTests : FileTests
{
    [RealDataFact]
    public void EveryFileOpens()
    {
        string[] paths = Directory.GetFiles(RealData.PathOf("formats"));

        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.True(Recording.Read(path).Channels[0].StandardDeviation() > 0));
    }

    [RealDataFact]
    public void FilesAgreeWithTheReference() => Assert.All(Reference("formats.json"), expected =>
        {
            Recording recording = Recording.Read(RealData.PathOf("formats", expected.GetProperty("file").GetString()));
            RecordingChannel first = recording.Channels[0];
            // The reference rounds microvolts to three decimals and onsets to four, and ours are floats.
            static void Near(JsonElement value, double actual, double step) =>
                Assert.Equal(value.GetDouble(), actual, step / 2 + 1e-7 * Math.Max(1, Math.Abs(actual)));

            Assert.Equal(expected.GetProperty("sampleRate").GetDouble(), recording.SampleRate);
            Assert.Equal(expected.GetProperty("samples").GetInt32(), recording.Samples);
            Assert.StartsWith(first.Name, expected.GetProperty("firstChannel").GetString(), StringComparison.Ordinal);
            Assert.All(expected.GetProperty("firstMicrovolts").EnumerateArray(), (value, n) =>
                Near(value, first.Values.Span[n], 1e-3)
            );
            Near(expected.GetProperty("stdMicrovolts"), first.StandardDeviation(), 1e-3);
            Assert.Equal(expected.GetProperty("events").GetInt32(), recording.Events.Count);
            Assert.All(expected.GetProperty("firstEvents").EnumerateArray(), (item, n) =>
            {
                Near(item[0], recording.Events[n].Onset, 1e-4);
                // MNE puts events at one instant in an order of its own.
                Assert.Contains(
                    item[1].GetString().TrimEnd('/'),
                    recording.Events.Where(other => other.Onset == recording.Events[n].Onset).Select(other => other.Label)
                );
            });
        });

    [RealDataTheory]
    [InlineData("short_psg.edf", 100, "EEG Fpz-Cz,EEG Pz-Oz")]
    [InlineData("short_psg.bdf", 100, "EEG Fpz-Cz,EEG Pz-Oz")]
    [InlineData("test_uneven_samp.edf", 100, "3Hz +5/-5 V")]
    [InlineData("test_1ch.gdf", 150, "")]
    public void TheEegIsFoundAmongOtherChannels(string name, double rate, string eeg)
    {
        Recording recording = Recording.Read(RealData.PathOf("formats", name));

        Assert.Equal(rate, recording.SampleRate);
        Assert.Equal(eeg, string.Join(',', recording.Channels.Where(c => c.Kind == ChannelKind.Eeg).Select(c => c.Name)));
    }

    [RealDataFact]
    public void PhysioNetRunsHaveTheReferenceLabels() => Assert.All(Reference("physionet.json"), expected =>
        {
            string subject = expected.GetProperty("subject").GetString();
            TrialSet set = TrialSet.Load(
                expected
                    .GetProperty("testRuns")
                    .EnumerateArray()
                    .Select(run => RealData.PathOf("physionet", subject, $"{subject}R{run}.edf")),
                new() { Dataset = Dataset.PhysioNet }
            );

            Assert.Equal(expected.GetProperty("truth").EnumerateArray().Select(label => label.GetString()), Labels(set));
            Assert.Equal((64, 320, 320), (set.Layout.Channels, set.Layout.WindowSamples, set.Layout.MarginAfter));
        });

    [RealDataFact]
    public void TheGdfSampleHasTwentyTrialsOfEachHand() =>
        Assert.Equal(
            [20, 20],
            TrialSet
                .Load([RealData.PathOf("formats", "sample.gdf")], new() { Events = Map("769=left,770=right") })
                .Trials.CountBy(trial => trial.Label)
                .Select(count => count.Value)
        );

    [RealDataFact]
    public void TheCompetitionsCovariancesLoad()
    {
        TrialSet set = TrialSet.Load([RealData.PathOf("bci-iv-2a", "A01T.npz")], new() { Dataset = Dataset.BciIV2a });

        Assert.Equal((true, "POz"), (set.Layout.IsCovariance, set.Layout.ChannelNames[21]));
        Assert.Equal([72, 72, 72, 72], set.Trials.CountBy(trial => trial.Label).Select(count => count.Value));
    }

    private static JsonElement[] Reference(string name) =>
        JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(RealData.PathOf("..", "reference", name)));
}
