namespace ScaCsp.MLNet.Tests;

public class StreamingDecoderTests
{
    private const int Margin = 200,
        Window = 100,
        Length = 900;

    private static readonly string[] Names = ["C3", "C4", "Cz", "Pz", "F3", "F4", "P3", "P4"];
    private static readonly Simulated Training = WithMargin(Simulated.Create(45, samples: Margin + Window, effect: 0.85));
    private static readonly float[] Signal = Simulated.Create(1, samples: Length, effect: 0.9).Rows[0].Trial;

    private readonly MLContext _ml = new(seed: 0);

    [Theory]
    [InlineData("scacsp", null), InlineData("scacsp-cnsr", null), InlineData("csp-pw", null), InlineData("fb-scacsp", null)]
    [InlineData("recommended", null), InlineData("recommended", AlignmentMode.Online), InlineData("auto", null)]
    public void AnyChunkSizeGivesTheOfflineScoresWithoutAllocating(string method, AlignmentMode? alignment)
    {
        var model = _ml.Reloaded(Train(method, alignment), Training.View(_ml).Schema);
        var decisions = Replay(new StreamingDecoder(model), Frames(Signal), 250);
        Assert.Equal(Enumerable.Range(0, 61).Select(step => 300L + 10 * step), decisions.Select(decision => decision.End));
        foreach (int chunk in new[] { 1, 7 })
            Assert.Equal(
                decisions.SelectMany(decision => decision.Scores),
                Replay(new StreamingDecoder(model), Frames(Signal), chunk).SelectMany(decision => decision.Scores)
            );

        // Offline the filter starts anew with each trial; narrow bands remember that start for longest.
        var windows = Training with
        {
            Rows =
            [
                .. decisions.Select(decision => new Row
                {
                    Trial =
                    [
                        .. Signal
                            .Chunk(Length)
                            .SelectMany(channel => channel[((int)decision.End - Margin - Window)..(int)decision.End]),
                    ],
                }),
            ],
        };
        Close(
            model.Transform(windows.View(_ml)).Flat("Score"),
            decisions.SelectMany(decision => decision.Scores),
            method is "fb-scacsp" or "auto" ? 1e-2 : 1e-4
        );

        var (decoder, frames, answers) = (new StreamingDecoder(model), Frames(Signal), 0);
        Action<Decision> count = decision => answers += decision.HasAnswer ? 1 : 0;
        decoder.Push(frames, count);
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => AllocatedBy(() => decoder.Push(frames, count))));
        Assert.Equal(61 + 3 * 90, answers);
    }

    [Fact]
    public void AfterADropoutItHasNoAnswerUntilItIsAsIfItStartedThere()
    {
        var model = Train("scacsp");
        float[] frames = Frames(Signal);
        for (int t = 393; t < 400; t++)
            frames[8 * t + 2] = float.NaN;
        var decisions = Replay(new StreamingDecoder(model), frames, 7);

        Assert.All(decisions, decision => Assert.Equal(decision.End is >= 400 and < 700, decision.Best == -1));
        Assert.Equal(
            Replay(new StreamingDecoder(model), frames[(8 * 400)..], 7).SelectMany(decision => decision.Scores),
            decisions.Where(decision => decision.End >= 700).SelectMany(decision => decision.Scores)
        );
    }

    [Fact]
    public void ChannelsAreMatchedByNameInEitherChunkLayout()
    {
        var model = Train("scacsp");
        float[] reversed =
        [
            .. Signal.Chunk(Length).Reverse().SelectMany(channel => channel),
            .. Enumerable.Repeat(float.NaN, Length),
        ];
        var decoder = new StreamingDecoder(
            model,
            new() { ChannelNames = [.. Enumerable.Reverse(Names), "Battery"], ChannelMajor = true }
        );
        Assert.Equal(["class0", "class1", "class2"], decoder.Classes);
        Assert.Equal(
            Replay(new StreamingDecoder(model), Frames(Signal), 1).SelectMany(decision => decision.Scores),
            Replay(decoder, reversed, Length).SelectMany(decision => decision.Scores)
        );
    }

    [Fact]
    public void ABinaryModelGivesBothProbabilities()
    {
        var model = _ml
            .Transforms.BandPass("Trial", options: new() { Causal = true })
            .Append(_ml.Transforms.Csp("Features", labelColumnName: "IsFirst"))
            .Append(_ml.BinaryClassification.Trainers.LinearDiscriminant("IsFirst"))
            .Fit(Training.View(_ml));
        float expected = model.Transform(Training.View(_ml)).Flat("Probability")[0];
        Assert.Equal(
            [1 - expected, expected],
            Assert.Single(Replay(new StreamingDecoder(model), Frames(Training.Rows[0].Trial), 7)).Scores
        );
    }

    [Fact]
    public void WhatCannotRunLiveIsRefusedWithTheWayOut()
    {
        void Refused(ITransformer model, StreamingOptions? options, string phrase) =>
            Fails<ArgumentException>(() => _ = new StreamingDecoder(model, options), phrase);

        Refused(new DecodingMethod("scacsp").Fit(_ml, Training.View(_ml)), null, "Causal = true");
        Refused(Methods.Unfiltered("scacsp").Fit(_ml, Simulated.Create().View(_ml)), null, "does not start with a band-pass");
        Refused(Train("scacsp", AlignmentMode.Batch), null, "AlignmentMode.Online");
        Refused(Train("scacsp").FindStep<BandPassTransformer>()!, null, "classifier");
        Refused(Train("scacsp"), new() { SampleRate = 250 }, "250 Hz");
        Refused(Train("scacsp"), new() { Step = 0.001 }, "0.001 s");
        Refused(Train("scacsp"), new() { ChannelNames = Names[1..] }, "C3");
        Fails<ArgumentException>(() => new StreamingDecoder(Train("scacsp")).Push(new float[9], _ => { }), "8 channels");
    }

    private static Simulated WithMargin(Simulated data) =>
        (data with { Layout = data.Layout with { MarginBefore = Margin } }).Named(Names);

    private static float[] Frames(float[] channels) =>
        [.. channels.Select((_, i) => channels[i % 8 * (channels.Length / 8) + i / 8])];

    private static List<(long End, float[] Scores, int Best)> Replay(
        StreamingDecoder decoder,
        float[] values,
        int samplesPerChunk
    )
    {
        var decisions = new List<(long, float[], int)>();
        foreach (float[] chunk in values.Chunk(samplesPerChunk * decoder.Channels))
            decoder.Push(chunk, decision =>
                decisions.Add((decision.EndSample, decision.Probabilities.ToArray(), decision.BestClass))
            );
        return decisions;
    }

    private ITransformer Train(string method, AlignmentMode? alignment = null) =>
        new DecodingMethod(method) { Causal = true, Alignment = alignment }.Fit(_ml, Training.View(_ml));
}
