using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;
using static System.FormattableString;

namespace ScaCsp.Cli.Tests;

/// <summary>What a live stream of a simulated person may bring.</summary>
public sealed class StreamFaultTests : ToolTests
{
    private readonly Recording _run = SimulatedPerson.Run(3, each: 3);

    public StreamFaultTests()
    {
        SimulatedPerson.Run(1).Save(PathOf("run.vhdr"));
        Train("~/run.vhdr --causal");
    }

    private string Header => string.Join(',', _run.Channels.Select(channel => channel.Name));

    [Theory, InlineData("\"cue,1\""), InlineData("cue;1"), InlineData("\"0.5,0.5\"")]
    public void OtherColumnsMayHoldAnything(string cell) =>
        Assert.Equal(
            Pipe([Header, .. Rows(_run)]).Text,
            Pipe([$"{Header},marker", .. Rows(_run).Select(row => $"{row},{cell}")]).Text
        );

    [Fact]
    public void SingleLostSamplesAreBridged() =>
        Assert.InRange(
            Answered(
                Pipe([Header, .. Rows(_run.Changed((_, time, value) => Math.Round(time * 125) % 100 == 99 ? double.NaN : value))])
            ),
            0.9,
            1
        );

    [Fact]
    public void ANoisyElectrodeSilencesTheDecoderAndIsNamed()
    {
        var random = new Random(0);

        Outcome outcome = Pipe([
            Header,
            .. Rows(_run.Changed((name, _, value) => name == "C3" ? value + 800 * (random.NextDouble() - 0.5) : value)),
        ]);

        Assert.InRange(Answered(outcome), 0, 0.05);
        Assert.Contains("\"faultyChannel\":\"C3\"", outcome.Text);
    }

    [Fact]
    public void AStreamInVoltsIsTold() =>
        Assert.Contains("volts", Pipe([Header, .. Rows(_run.Changed((_, _, value) => value * 1e-6))]).Raised("scale"));

    [Fact]
    public void AnUnknownClassIsNotLearnt() => Pipe([Header, .. Rows(_run), "learn feet"]).Raised("not-learnt");

    [Fact]
    public void ASenderAtTwiceTheRateIsTold()
    {
        var (watch, format) = (new ArrivalWatch(), new SourceFormat([new("C3", "µV", ChannelKind.Eeg)], 250));
        IEnumerable<Finding> At(int samples) =>
            Enumerable
                .Range(0, 100)
                .SelectMany(step =>
                    watch
                        .Review(new SampleChunk(format, new double[samples], new double[samples]), step / 10.0, (step + 1) / 10.0)
                        .Findings
                );

        Assert.Contains("500 Hz", At(50).Raised("wrong-pace").Message);
        watch = new ArrivalWatch();
        Assert.Empty(At(25));
    }

    [Fact]
    public void OldDecisionsAreDroppedForASlowReader()
    {
        var decoder = new StreamingDecoder(ModelFile.Load(new MLContext(), PathOf("m.zip")));
        using StringWriter output = new(),
            error = new();
        using var source = new RecordingSource(_run);
        var terminal = new Terminal(output, error) { UnreadOutput = () => 1 << 20 };
        using var job = new Job(terminal, default);
        var fresh = new FreshOutput(decoder, source, job);

        decoder.Push(new float[8 * 1000], decision => fresh.Write(decision, null));

        new Outcome(0, "", error.ToString()).Raised("reader-behind");
        Assert.Single(output.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    private static IEnumerable<string> Rows(Recording run) =>
        Enumerable
            .Range(0, run.Samples)
            .Select(t => string.Join(',', run.Channels.Select(channel => Invariant($"{channel.Values.Span[t]}"))));

    private static double Answered(Outcome outcome) =>
        outcome.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Average(line => line.Contains("\"answered\"") ? 1 : 0);

    private Outcome Pipe(string[] lines) => Outcome.Fed(string.Join('\n', lines), Arguments("stream ~/m.zip"));
}
