using static ScaCsp.MLNet.Tests.SimulatedStream;

namespace ScaCsp.MLNet.Tests;

public class LearningTests
{
    private static readonly Simulated Data = Trials(160, effect: 0.5),
        Training = Data.Part(..30);

    [Theory, MemberData(nameof(EveryMethod), MemberType = typeof(SimulatedStream))]
    public async Task EveryMethodLearnsThatTheCapHasTurnedWhileItGoesOnDeciding(string method)
    {
        var turned = Data.Mixed(8, (i, j) => j == (i + 3) % 8 ? 1 : 0);
        var model = Training.Train(method);
        // On a turned cap some channels are far louder than in training, which the decoder would rightly object to.
        var decoder = new StreamingDecoder(model, new() { Step = 1, MaxDistance = double.PositiveInfinity });
        double before = new StreamingDecoder(model, new() { Step = 1 }).AccuracyOn(turned.Part(80..));

        var (windows, statuses) = (new List<Task<bool>>(), new List<DecisionStatus>());
        decoder.Push(turned.Part(30..80).Joined(), decision =>
        {
            statuses.Add(decision.Status);
            if (decision.EndSample % Length == 0)
                windows.Add(decoder.LearnAsync(Data.Rows[29 + decision.EndSample / Length].Label));
        });
        Assert.Equal(Enumerable.Repeat(DecisionStatus.Answered, 99), statuses);
        Assert.Equal(Enumerable.Repeat(true, 50), await Task.WhenAll(windows));
        Assert.Equal(50, decoder.LearntTrials);
        Assert.InRange(before, 0, 0.7);
        Assert.InRange(decoder.AccuracyOn(turned.Part(80..)), 0.85, 1);
    }

    [Fact]
    public async Task WholeTrialsMakeUpForAShortCalibrationAndDecisionsStillAllocateNothing()
    {
        var data = Trials(306, effect: 0.7, classes: 3);
        var decoder = new StreamingDecoder(data.Part(..6).Train("tangent"), new() { Step = 1 });
        double before = decoder.AccuracyOn(data.Part(126..));
        await Teach(decoder, data.Part(6..126));
        Assert.InRange(decoder.AccuracyOn(data.Part(126..)), before + 0.15, 1);

        double[,] signal = data.Part(..2).Joined();
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => AllocatedBy(() => decoder.Push(signal, static _ => { }))));
    }

    [Fact]
    public async Task AFewLessonsDoNotSpoilAGoodModelAndRandomLabelsMakeItUnsure()
    {
        var model = Training.Train("tangent");
        var decoder = new StreamingDecoder(model, new() { Step = 1 });
        double before = decoder.AccuracyOn(Data.Part(110..));
        await Teach(decoder, Data.Part(30..35));
        Assert.InRange(decoder.AccuracyOn(Data.Part(110..)), before - 0.03, 1);

        var random = new Random(0);
        decoder = new StreamingDecoder(model, new() { Step = 1 });
        await Teach(decoder, Data.Part(30..110).With((row, _) => row.Label = $"class{random.Next(2)}"));
        Assert.InRange(decoder.Hear(Data.Part(110..).Joined()).Average(each => each.Scores.Max()), 0.5, 0.62);
    }

    [Fact]
    public async Task AClassThatWasNeverLabelledKeepsItsProbability()
    {
        var data = Trials(60, classes: 3);
        var model = data.Part(..30).Train("scacsp");
        var decoder = new StreamingDecoder(model);
        await Teach(decoder, data with { Rows = [.. data.Rows[30..].Where(row => row.Label != "class1")] });
        List<Heard> taught = decoder.Hear(data.Part(..3).Joined()),
            untaught = new StreamingDecoder(model).Hear(data.Part(..3).Joined());
        Assert.Equal(untaught.Select(each => each.Scores[1]), taught.Select(each => each.Scores[1]));
        Assert.NotEqual(untaught.Select(each => each.Scores[0]), taught.Select(each => each.Scores[0]));
        Assert.All(taught, each => Assert.Equal(1, each.Scores.Sum(), 1e-5));
    }

    [Fact]
    public async Task WhatCannotTeachIsTurnedDown()
    {
        var decoder = new StreamingDecoder(Training.Train("scacsp"));
        Assert.False(await decoder.LearnAsync("class0"));
        Assert.False(await decoder.LearnAsync(new float[8 * Length], "class0"));
        decoder.Hear(Training.Part(..1).Joined());
        Assert.True(await decoder.LearnAsync("class0"));
        Assert.False(await decoder.LearnAsync("class0"));
        Assert.Equal(1, decoder.LearntTrials);
        Fails<ArgumentException>(() => decoder.LearnAsync("feet"), "'feet'", "class0, class1");
        Fails<ArgumentException>(() => decoder.LearnAsync(new float[7], "class0"), "8 channels of 200");
    }

    private static Task<bool[]> Teach(StreamingDecoder decoder, Simulated data) =>
        Task.WhenAll(data.Rows.Select(row => decoder.LearnAsync(row.Trial, row.Label)));
}
