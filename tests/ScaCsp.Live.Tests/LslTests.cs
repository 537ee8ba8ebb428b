using System.Text.Json;
using Microsoft.ML;

namespace ScaCsp.Live.Tests;

public sealed class LslTests : IDisposable
{
    private static readonly string[] Names = ["FC3", "FC4", "C3", "Cz", "C4", "CP3", "CP4", "Pz"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AMissingLibrarySaysHowToInstallIt()
    {
        string before = Environment.GetEnvironmentVariable("PYLSL_LIB");
        Environment.SetEnvironmentVariable("PYLSL_LIB", _folder.PathOf("nothing.so"));
        try
        {
            Outcome.InNewProcess("inspect", "--lsl").AssertRefused("PYLSL_LIB to");
        }
        finally
        {
            Environment.SetEnvironmentVariable("PYLSL_LIB", before);
        }
    }

    [LslFact(needsData: true)]
    public void ARealRecordingThroughLslGivesTheReplaysDecisions()
    {
        string Run(int number) => RealData.PathOf("openbci-rest", "S06", $"S06_run{number}.edf");
        string model = _folder.PathOf("m.zip");
        _ = Outcome
            .InProcess([
                "train",
                Run(1),
                Run(2),
                "--events",
                "OVTK_GDF_Right=right,OVTK_GDF_Tongue=rest",
                "--continuous",
                "-o",
                model,
            ])
            .Text;
        AssertSameAsReplay(model, Run(3));
    }

    [LslFact]
    public void ASimulatedRecordingThroughLslGivesTheReplaysDecisions() =>
        AssertSameAsReplay(SavedControl(), SimulatedPerson.Run(5, each: 3).Save(_folder.PathOf("run.vhdr")));

    [LslFact]
    public void CommandsAndProbabilitiesGoOutAsStreams()
    {
        using var decoder = new RunningTool("stream", SavedControl(), "--lsl", "--lsl-out", "game");
        Lsl.Until(() => LslStreamInfo.FindAll().Count == 2);
        IReadOnlyList<LslStreamInfo> streams = LslStreamInfo.FindAll();
        Assert.Equal(
            [("game", "Markers", 1), ("game-probabilities", "Probabilities", 3)],
            streams.Select(own => (own.Name, own.Type, own.Channels))
        );
        using LslInlet commands = LslInlet.Open(streams[0]),
            probabilities = LslInlet.Open(streams[1]);
        string run = SimulatedPerson.Run(5, [new(15, 4, "right")]).Save(_folder.PathOf("run.vhdr"));
        using var player = new RunningTool("play", run, "--wait", "--speed", "10");

        double[] sample = new double[3];
        Assert.NotNull(probabilities.Pull(sample, Lsl.Patience.TotalSeconds));
        Assert.Equal(1, sample.Sum(), 3);
        Assert.Equal(["left", "right", "rest"], LslChannels.Of(probabilities.Description, null).Format.ChannelNames);
        Lsl.Until(() => commands.PullMarker()?.Label == "right");
    }

    // Name, type, labels, unit, channel type, the factor on a microvolt, and the place of the first EEG channel.
    [LslTheory]
    [InlineData("obci_eeg1", "EEG", ",,,,,,,", "", "", 1, 0)]
    [InlineData("Muse", "EEG", "*,Right AUX", "microvolts", "EEG", 1, 0)]
    [InlineData("Muse-1 EEG", "EEG", "*,Right AUX,Secondary Timestamp", "microvolts", "EEG", 1, 0)]
    [InlineData("UN-2019.05.51", "Data", ",,,,,,,,,,,,,,,,", "", "", 1, 0)]
    [InlineData(
        "EmotivDataStream-EEG",
        "EEG",
        "Timestamp,Counter,Interpolate,*,HardwareMarker,Markers",
        "microvolts",
        "EEG",
        1,
        3
    )]
    [InlineData("LiveAmpSN-0542", "EEG", "*,ACC_X,ACC_Y,ACC_Z,SampleCounter,DeviceTrigger", "microvolts", "EEG", 1, 0)]
    [InlineData("openvibeSignal", "signal", "*", "unknown", "signal", 1, 0)]
    [InlineData("MNE-LSL-Player", "", "*,STI 014", "0", "eeg", 1e-6, 0)]
    public void EachSenderGivesItsEegInMicrovolts(
        string name,
        string type,
        string labels,
        string unit,
        string kind,
        double factor,
        int first
    )
    {
        string[] all = labels.Replace("*", string.Join(',', Names), StringComparison.Ordinal).Split(',');
        using var other = new LslOutlet(name, "PPG", 64, LslNative.Float32, [("PPG1", "", "")], "same");
        using var sender = new LslOutlet(
            name,
            type,
            SimulatedPerson.Rate,
            LslNative.Float32,
            [.. all.Select(label => (label, unit, kind))],
            "same"
        );
        using var source = LslSource.Open();
        Lsl.Until(() => sender.HasReaders);
        Recording run = SimulatedPerson.Run(5, [new(15, 4, "left")]);
        // Stamped with the date, as muse-lsl does.
        Send(
            sender,
            run,
            0,
            run.Samples,
            1.7e9,
            sample => [.. all.Select((_, index) => factor * sample.ElementAtOrDefault(index - first))]
        );

        var (live, commands, received) = (new SourceDecoder(SimulatedPerson.Control.Model.Pipeline), new List<string>(), 0);
        while (received < run.Samples)
        {
            SampleChunk chunk = source.Read();
            received += chunk.Samples;
            Assert.All(chunk.Times.ToArray(), time => Assert.InRange(time, source.Now - 1000, source.Now + 1e-3));
            live.Push(chunk, (_, command) => commands.Add(command));
        }
        Assert.Equal(
            Enumerable.Range(first, 8),
            source.Format.Channels.Index().Where(own => own.Item.Kind == ChannelKind.Eeg).Select(own => own.Index)
        );
        Assert.Contains("left", commands);
        Assert.DoesNotContain("right", commands);
        live.Decoder.Findings.NotRaised("scale");
    }

    [LslFact]
    public void WhatIsAmbiguousGetsTheOneFlagThatItNeeds()
    {
        string model = SavedControl();
        using LslOutlet one = Sender("obci_eeg1", new string[16]),
            two = Sender("obci_eeg2", Names, rate: 250);
        Outcome Stream(params string[] flags) => Outcome.InProcess(["stream", model, "--lsl", .. flags]);

        Stream().AssertRefused("with --lsl obci_eeg1");
        Stream("obci_eeg1").AssertRefused("with --channel-names");
        Stream("obci_eeg2").AssertRefused("with --resample 125");
        Assert.Equal(
            ["obci_eeg1", "obci_eeg2"],
            Outcome.InProcess(["inspect", "--lsl", "--json"]).Json.Items("streams").Select(own => own.Text("name"))
        );
        using var named = LslSource.Open(new() { Name = "obci_eeg1", ChannelNames = Names });
        Assert.Equal(Names, named.Format.Channels.Where(own => own.Kind == ChannelKind.Eeg).Select(own => own.Name));
    }

    [LslFact]
    public void LossesSilenceAndRestartsAreNoticedAndSurvived()
    {
        Recording run = SimulatedPerson.Run(5, each: 2);
        var (log, statuses) = (new FindingLog(), new List<DecisionStatus>());
        var live = new SourceDecoder(SimulatedPerson.Control.Model.Pipeline, new() { Log = log });
        LslOutlet sender = Sender("EEG", Names);
        using var markers = new LslOutlet("cues", "Markers", 0, LslNative.Text, [("", "", "")], "cues");
        using var source = LslSource.Open();
        var labels = new List<string>();
        void ReadUntil(Func<bool> condition) =>
            Lsl.Until(() =>
            {
                SampleChunk chunk = source.Read();
                labels.AddRange(chunk.Markers.Select(marker => marker.Label));
                live.Push(chunk, (decision, _) => statuses.Add(decision.Status));
                return condition();
            });
        void Restart(string[] names, Func<double[], double[]> arrange)
        {
            sender.Dispose();
            sender = Sender("EEG", names);
            ReadUntil(() => sender.HasReaders && source.Format.ChannelNames.SequenceEqual(names));
            statuses.Clear();
            Send(sender, run, 0, 1000, 100, arrange);
        }

        Lsl.Until(() => sender.HasReaders && markers.HasReaders);
        markers.Push("left");
        Send(sender, run, 0, 1000, 100, sample => sample);
        Send(sender, run, 1400, 2000, 100, sample => sample);
        ReadUntil(() => source.HasStopped);
        Assert.Contains("3.20 s", log.Findings.Raised("lost-samples").Message);
        log.Findings.Raised("source-stopped");
        Assert.Equal(["left"], labels);
        Assert.Equal([DecisionStatus.Answered, DecisionStatus.Dropout], statuses.Distinct());

        Restart([.. Names[1..], "O1"], sample => sample);
        ReadUntil(() => !live.Fits);
        Assert.Contains("FC3", log.Findings.Raised("other-stream").Message);
        Restart([.. Enumerable.Reverse(Names), "O1"], sample => [.. Enumerable.Reverse(sample), 1]);
        ReadUntil(() => statuses.Contains(DecisionStatus.Answered));
        log.Findings.Raised("sender-restarted");
        Assert.Equal(DecisionStatus.Dropout, statuses[0]);
        sender.Dispose();
    }

    private static LslOutlet Sender(string name, string[] labels, double rate = SimulatedPerson.Rate) =>
        new(name, "EEG", rate, LslNative.Float32, [.. labels.Select(label => (label ?? "", "microvolts", "EEG"))], "sender");

    private static void Send(LslOutlet sender, Recording run, int from, int to, double origin, Func<double[], double[]> arrange)
    {
        for (int t = from; t < to; t++)
            sender.Push(arrange([.. run.Channels.Select(own => (double)own.Values.Span[t])]), origin + t / run.SampleRate);
    }

    private static void AssertSameAsReplay(string model, string run)
    {
        string[] expected = Outcome
            .InProcess(["stream", model, "--replay", run])
            .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains(expected, line => JsonSerializer.Deserialize<JsonElement>(line).Text("command") is not null);
        var (live, decisions) = (new SourceDecoder(ModelFile.Load(new MLContext(), model)), new StringWriter());
        var output = new Cli.DecisionOutput(live.Decoder, decisions);
        using var player = new RunningTool("play", run, "--wait", "--speed", "40");
        using var source = LslSource.Open(new() { Wait = Lsl.Patience });
        // All is read before any is decoded, since samples that still wait are lost when their sender ends.
        var chunks = new List<SampleChunk>();
        Lsl.Until(() =>
        {
            chunks.Add(source.Read());
            return source.HasStopped;
        });
        chunks.ForEach(chunk => live.Push(chunk, (decision, command) => output.Write(decision, command)));
        Assert.Equal(expected, decisions.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    private string SavedControl()
    {
        SimulatedPerson.Control.Model.Save(_folder.PathOf("control.zip"));
        return _folder.PathOf("control.zip");
    }
}
