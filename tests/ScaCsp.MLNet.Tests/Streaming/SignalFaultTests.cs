using ScaCsp.MLNet.IO;
using static ScaCsp.MLNet.Tests.SimulatedStream;

namespace ScaCsp.MLNet.Tests;

public class SignalFaultTests
{
    private static readonly Simulated Data = Trials(70),
        Training = Data.Part(..40),
        Later = Data.Part(40..);

    [Theory]
    [InlineData("zeros", DecisionStatus.Flat, 0), InlineData("held", DecisionStatus.Flat, 0)]
    [InlineData("one off", DecisionStatus.Flat, 3), InlineData("rail", DecisionStatus.Railed, 3)]
    [InlineData("clipped", DecisionStatus.Railed, 3), InlineData("lost", DecisionStatus.Dropout, 3)]
    public void AFaultAfterRealSignalIsNamedAndThenRecoveredFrom(string fault, DecisionStatus status, int channel)
    {
        double[,] clean = Later.Joined();
        double Spoil(int own, int t, double value) =>
            t is < 1010 or >= 3010 ? value
            : fault == "zeros" ? 0
            : fault == "held" ? clean[own, 1009]
            : own != channel ? value
            : fault switch
            {
                "one off" => 0,
                "rail" => 187_500,
                "clipped" => Math.Clamp(value, -1, 1),
                _ => double.NaN,
            };
        var model = Training.Train("tangent");
        List<Heard> heard = new StreamingDecoder(model).Hear(Later.Joined(Spoil));

        Assert.All(heard.Where(each => each.End is >= 1050 and < 3200), each =>
            Assert.Equal((status, channel, -1, float.NaN), (each.Status, each.Channel, each.Best, each.Scores[0]))
        );
        Close(
            new StreamingDecoder(model).Hear(clean).Where(each => each.End >= 3400).SelectMany(each => each.Scores),
            heard.Where(each => each.End >= 3400).SelectMany(each => each.Scores),
            1e-4
        );
    }

    [Fact]
    public void ACoarseConverterAndAFewRepeatedSamplesAreNoFault()
    {
        double[,] clean = Later.Joined();
        var heard = new StreamingDecoder(Training.Train("scacsp")).Hear(
            Later.Joined((channel, t, _) => 4 * Math.Round(clean[channel, t % 100 < 5 ? t - t % 100 : t] / 4))
        );
        Assert.All(heard, each => Assert.Equal(DecisionStatus.Answered, each.Status));
    }

    [Theory, MemberData(nameof(EveryMethod), MemberType = typeof(SimulatedStream))]
    public void ChannelsThatWereDeadInTrainingAreNotWatchedButTheRestAre(string method)
    {
        // One channel is at the rail, and one flickers by a converter's last bit.
        var random = new Random(0);
        var data = Data.With((row, _) =>
        {
            Array.Fill(row.Trial, 187_500, 6 * Length, Length);
            for (int t = 7 * Length; t < 8 * Length; t++)
                row.Trial[t] = 0.02f * random.Next(2);
        });
        foreach (AlignmentMode? alignment in method is "tangent" or "auto" ? [null, AlignmentMode.Online] : new AlignmentMode?[1])
        {
            var model = data.Part(..40).Train(method, alignment);
            Assert.InRange(new StreamingDecoder(model).AccuracyOn(data.Part(40..)), 0.75, 1);
            for (int off = 0; off < 6; off++)
            {
                Heard last = new StreamingDecoder(model).Hear(
                    data.Part(40..41).Joined((own, _, value) => own == off ? 0 : value)
                )[^1];
                Assert.Equal((DecisionStatus.Flat, off), (last.Status, last.Channel));
            }
        }
    }

    [Theory, MemberData(nameof(EveryMethod), MemberType = typeof(SimulatedStream))]
    public void TheDistanceIsTheLogarithmOfTheChangeInVariance(string method)
    {
        var model = Training.Train(method);
        List<Heard> Scaled(double gain) =>
            new StreamingDecoder(model).Hear(Later.Part(..6).Joined((_, _, value) => gain * value));
        Assert.InRange(Scaled(1).Average(each => each.Distance), 0.1, 1.3);
        if (method == "adaptive")
        {
            Assert.Equal(Scaled(1e-6).Select(each => each.Best), Scaled(Math.Exp(2)).Select(each => each.Best));
            Assert.All(Scaled(1e-6), inVolts => Assert.Equal(DecisionStatus.Answered, inVolts.Status));
            return;
        }
        Assert.InRange(Scaled(Math.Exp(2)).Average(each => each.Distance), 3.2, 4.4);
        Assert.All(Scaled(1e-6), inVolts => Assert.Equal((DecisionStatus.Unfamiliar, -1), (inVolts.Status, inVolts.Best)));
    }

    [Theory, InlineData("scacsp"), InlineData("tangent"), InlineData("auto")]
    public void OnlineAlignmentOutlivesABurstAndStartsAfreshOnReset(string method)
    {
        var model = Training.Train(method, AlignmentMode.Online);
        var decoder = new StreamingDecoder(model);
        List<Heard> clean = decoder.Hear(Later.Joined());
        decoder.Reset();
        Assert.Equal(clean.SelectMany(each => each.Scores), decoder.Hear(Later.Joined()).SelectMany(each => each.Scores));

        decoder.Reset();
        List<Heard> spoilt = decoder.Hear(
            Later.Joined((channel, t, value) => channel == 0 && t / 50 == 10 ? 1e4 * value : value)
        );
        double agreement = clean
            .Zip(spoilt)
            .Where(pair => pair.First.End > 800)
            .Average(pair => pair.First.Best == pair.Second.Best ? 1 : 0);
        Assert.InRange(agreement, 0.9, 1);
    }

    [Fact]
    public void MinutesOfFaultsAllocateNothingAndEachIsRecoveredFrom()
    {
        // Every 20 s, one of four faults for a second.
        var data = Trials(120, effect: 0.4);
        double[,] signal = data.Joined((channel, t, value) =>
            t % 2000 is < 500 or >= 600 || channel > 1 ? value : ((double[])[double.NaN, 0, 187_500, 1e4 * value])[t / 2000 % 4]
        );
        var decoder = new StreamingDecoder(Training.Train("tangent", AlignmentMode.Online));
        Heard[] between = [.. decoder.Hear(signal).Where(each => each.End % 2000 >= 1000 && each.End % Length == 0)];
        Assert.All(between, each => Assert.Equal(DecisionStatus.Answered, each.Status));
        Assert.InRange(
            between.Average(each => decoder.Classes[each.Best] == data.Rows[each.End / Length - 1].Label ? 1 : 0),
            0.95,
            1
        );

        var detector = new CommandDetector(decoder);
        Action<Decision> listen = decision => detector.Update(decision);
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => AllocatedBy(() => decoder.Push(signal, listen))));
    }

    [RealDataTheory, InlineData("scacsp"), InlineData("tangent")]
    public void HalfASecondAtTheRailCostsARealRecordingNoTrial(string method)
    {
        var ml = new MLContext(seed: 0);
        string[] runs =
        [
            .. ((string[])["04", "08", "12"]).Select(run => RealData.PathOf("physionet", "S007", $"S007R{run}.edf")),
        ];
        var options = new TrialOptions { Dataset = Dataset.PhysioNet };
        var model = new DecodingMethod(method) { Causal = true, Alignment = AlignmentMode.Online }.Fit(
            ml,
            TrialSet.Load(runs[..2], options).ToDataView(ml)
        );
        var recording = Recording.Read(runs[2]);
        IReadOnlyList<Trial> trials = TrialSet.Cut([recording], options).Trials;
        double Value(int channel, int t) => recording.Channels[channel].Values.Span[t];
        int Right(Func<double, double> fault)
        {
            // The run is preceded by its own first ten seconds, with the fault in the middle.
            var decoder = new StreamingDecoder(model, new() { Step = 0.25 });
            decoder.Hear(
                Simulated.MatrixOf(64, 1600, (own, t) => own == 8 && t / 80 == 10 ? fault(Value(own, t)) : Value(own, t))
            );
            List<Heard> heard = decoder.Hear(Simulated.MatrixOf(64, recording.Samples, Value));
            return trials.Count(trial =>
                heard.First(each => each.End >= 1600 + (trial.Onset + 2.5) * 160) is { Best: >= 0 } last
                && decoder.Classes[last.Best] == trial.Label
            );
        }
        int clean = Right(value => value);
        Assert.InRange(clean, 13, 15);
        Assert.InRange(Right(_ => 187_500), clean, 15);
        // With the signal on top it is no rail, and reaches the alignment.
        Assert.InRange(Right(value => 187_500 + value), clean, 15);
    }
}
