using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Cli.Tests;

public sealed class StreamTests : ToolTests
{
    private readonly Recording _recording;

    public StreamTests()
    {
        Train($"~/a.edf {Events} --causal --method scacsp");
        _recording = Recording.Read(PathOf("b.edf"));
    }

    private string[] Names => [.. _recording.Channels.Select(channel => channel.Name)];

    [Fact]
    public void APipedOrReplayedRecordingGivesTheDecodersOwnDecisions()
    {
        var decoder = new StreamingDecoder(ModelFile.Load(new MLContext(), PathOf("m.zip")), new() { ChannelMajor = true });
        var (detector, expected) = (new CommandDetector(decoder), new List<(long, float, string)>());
        float[] signal = [.. _recording.Channels.SelectMany(channel => channel.Values.ToArray())];
        decoder.Push(signal, each => expected.Add((each.EndSample, each.Probabilities[1], detector.Update(each))));

        Outcome piped = Pipe(Rows().Select(row => string.Join(',', row)));
        Assert.Equal(
            expected,
            Lines(piped).Select(line =>
                ((long)line.Number("sample"), (float)line.GetProperty("probabilities").Number("right"), line.Text("command"))
            )
        );
        Assert.Contains(expected, each => each.Item3 is not null);
        Assert.Equal(piped.Error.Trim(), piped.Raised("stream-assumed"));
        Assert.Equal(piped.Text, Run("stream ~/m.zip --replay ~/b.edf").Text);
    }

    [Theory]
    [InlineData("{0}", ",", ""), InlineData("[{0}]", ", ", ""), InlineData("{0}\r", " ", ""), InlineData("{0};", ";", "de")]
    [InlineData("{0}", "\t", "de")]
    public void AHeaderFindsTheChannelsInAnyUsualLayout(string frame, string separator, string culture)
    {
        string Line(IEnumerable<string> cells) => string.Format(null, frame, string.Join(separator, cells));
        Outcome piped = Pipe(
            [
                "\uFEFFLooking for an EEG stream on the local network now",
                "# 100 Hz",
                Line(["time", .. Enumerable.Reverse(Names).Select(name => $"'{name.ToLowerInvariant()}'")]),
                "",
                .. Rows(culture).Select(row => Line(["12:00", .. Enumerable.Reverse(row)])),
            ]
        );
        Assert.Equal(Run("stream ~/m.zip --replay ~/b.edf").Text, piped.Text);
    }

    [Theory, InlineData("1,2,3", "3 columns, not 8"), InlineData("1,2,3,4,5,6,7,8.5.1", "'8.5.1' is not a number")]
    public void OneBadLineIsBridgedAndSeveralAreADropoutButNotTheEnd(string bad, string warning)
    {
        Outcome piped = Pipe(Rows().Select((row, t) => t is 600 or (>= 1000 and < 1004) ? bad : string.Join(',', row)));
        Assert.All(Lines(piped), line =>
            Assert.Equal(line.Number("sample") is > 1000 and <= 1400 ? "dropout" : "answered", line.Text("status"))
        );
        Assert.Equal(32, Lines(piped)[^1].Number("time"));
        Assert.Contains("Line 1001", piped.Error);
        Assert.Contains(warning, piped.Raised("bad-line"));
    }

    [Fact]
    public void AFaultNamesItsChannelAndLinesCanTeachAndReset()
    {
        string[] rows = [.. Rows().Select((row, t) => string.Join(',', t < 3000 ? row : ["0", .. row[1..]]))];
        Outcome piped = Pipe([.. rows[..700], "learn right", "learn left", "learn feet", "reset", .. rows]);
        JsonElement last = Lines(piped)[^1];
        Assert.Equal(
            (3200, "flat", "C3", null),
            (last.Number("sample"), last.Text("status"), last.Text("faultyChannel"), last.Text("predicted"))
        );
        Assert.DoesNotContain("Line 701", piped.Error);
        Assert.Contains("Line 702: nothing was learnt", piped.Error);
        Assert.Contains("Cannot learn 'feet'", piped.Error);
    }

    [Fact]
    public void AReplayReportsOnItsCuesAndPlaysWithoutAny()
    {
        // Trials follow each other every 4 s, and a command counts until 1 s after the window of 0.5 to 2.5 s.
        Outcome played = Run("stream ~/m.zip --replay ~/b.edf");
        JsonElement[] commands = [.. Lines(played).Where(line => line.Text("command") is not null)];
        ILookup<int, string> ofTrial = commands
            .Select(line => (Sample: (int)line.Number("sample") - 1, Class: line.Text("command")))
            .ToLookup(each => each.Sample % 400 < 350 ? each.Sample / 400 : -1, each => each.Class);
        int hits = LeftRight(8).Index().Count(trial => ofTrial[trial.Index].FirstOrDefault() == trial.Item);

        JsonElement report = Run("stream ~/m.zip --replay ~/b.edf --summary").Json;
        Assert.Equal(
            (8, hits, ofTrial[-1].Count()),
            (report.Number("trials"), report.Number("hits"), report.Number("falseCommands"))
        );
        Assert.Equal(3.5, report.Number("restSeconds"));
        Assert.Contains($"note: 8 trials: {hits} hits", played.Error);
        Assert.Equal(0, Run("stream ~/m.zip --replay ~/b.edf --summary --trial-length 4").Json.Number("restSeconds"));

        File.WriteAllLines(PathOf("plain.csv"), Rows().Prepend(Names).Select(row => string.Join(',', row)));
        Assert.Equal(281, Lines(Run("stream ~/m.zip --replay ~/plain.csv")).Length);
        Run("stream ~/m.zip --replay ~/plain.csv --summary").AssertRefused("--events");
    }

    [Fact]
    public void WhatCannotWorkIsRefusedWithTheWayOut()
    {
        Pipe([string.Join(',', Names[1..]), "1,2,3,4,5,6,7"]).AssertRefused("lacks the channel C3");
        Pipe(["a,b,c,d,e,f,g,h", "1,2,3,4,5,6,7,8"]).AssertRefused("lacks the channels");
        Pipe(["1,2,3"]).AssertRefused("8 values");
        Run("stream ~/m.zip --rate 250").AssertRefused("250 Hz");
        Run("stream ~/m.zip --real-time").AssertRefused("without --replay");
        Run("stream ~/m.zip --threshold 80").AssertRefused("threshold");
        Run("stream ~/m.zip --replay ~/b.edf --events T9=left").AssertRefused("T9");
        Train($"~/a.edf {Events} --method scacsp");
        Run("stream ~/m.zip").AssertRefused("Train it with --causal.");
        Train($"~/a.edf {Events} --method scacsp --causal --align");
        Run("stream ~/m.zip").AssertRefused("Train it with --align-online.");
    }

    [Fact]
    public async Task ADecisionLeavesTheProcessWhileItsInputIsOpenAndItEndsWithItsReader()
    {
        using Process process = Outcome.Start(Arguments("stream ~/m.zip"));
        Task Send(int rows) =>
            process.StandardInput.WriteAsync(string.Concat(Rows().Take(rows).Select(row => $"{string.Join(',', row)}\n")));
        await Send(400);
        string first = await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(400, JsonSerializer.Deserialize<JsonElement>(first).Number("sample"));

        process.StandardOutput.Close();
        await Send(10);
        // Only elsewhere does the tool notice that nobody reads.
        if (OperatingSystem.IsWindows())
            process.StandardInput.Close();
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(0, process.ExitCode);
    }

    private static JsonElement[] Lines(Outcome outcome) =>
        [
            .. outcome
                .Text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonSerializer.Deserialize<JsonElement>(line)),
        ];

    private IEnumerable<string[]> Rows(string culture = "")
    {
        var format = new NumberFormatInfo { NumberDecimalSeparator = culture == "de" ? "," : "." };
        return Enumerable
            .Range(0, _recording.Samples)
            .Select(t => _recording.Channels.Select(channel => ((double)channel.Values.Span[t]).ToString(format)).ToArray());
    }

    private Outcome Pipe(IEnumerable<string> lines) => Outcome.Fed(string.Join('\n', lines), Arguments("stream ~/m.zip"));
}
