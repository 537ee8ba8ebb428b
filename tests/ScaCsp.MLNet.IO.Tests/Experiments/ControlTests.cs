using Microsoft.ML;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Continuous training, on a simulated person.</summary>
public sealed class ControlTests : FileTests
{
    private readonly MLContext _ml = new(0);

    [Theory]
    [InlineData("adaptive")]
    [InlineData("auto")]
    [InlineData("tangent")]
    [InlineData("scacsp")]
    public void ASavedModelHitsNewCuesAtAboutTheRateAsked(string method)
    {
        ControlTraining training = Of(SimulatedPerson.Run(1), SimulatedPerson.Run(2)).TrainControl(new() { Method = method });
        training.Model.Save(PathOf("m.zip"));
        Recording run = SimulatedPerson.Run(3);

        var commands = Commands(SavedModel.Load(_ml, PathOf("m.zip")), run);

        Assert.True(training.Expected.BeatsChance);
        Assert.InRange(Hits(run, commands), 14, 20);
        Assert.InRange(commands.Count - Hits(run, commands), 0, 6);
    }

    [Fact]
    public void APersonWithoutControlIsTold()
    {
        ControlResult result = Of(SimulatedPerson.Run(1, skill: 0), SimulatedPerson.Run(2, skill: 0)).EvaluateControl();

        result.Findings.Raised("no-control");
        Assert.NotEqual(VerdictOutcome.Effect, result.Verdict.Outcome);
    }

    [Fact]
    public void OneRunIsScoredInStretchesAndCannotVouchForALowRate()
    {
        ControlResult result = Of(SimulatedPerson.Run(1)).EvaluateControl(new() { FalseCommands = 0.1 });

        result.Findings.Raised("little-idle-time");
        Assert.InRange(result.Report.Trials, 16, 20);
        Assert.Contains("<svg", ControlReport.ToHtml(result));
    }

    [Theory]
    [InlineData(24)]
    [InlineData(1 / 24.0)]
    public void ALastingChangeOfGainIsFollowedWithinTenSeconds(double gain)
    {
        Recording run = SimulatedPerson.Run(3);

        var steady = Commands(SimulatedPerson.Control.Model, run).FindAll(command => command.Time > 66);
        var changed = Commands(SimulatedPerson.Control.Model, run.Changed((_, time, value) => time > 56 ? gain * value : value));

        Assert.InRange(Hits(run, changed.FindAll(command => command.Time > 66)), Hits(run, steady) - 1, 20);
    }

    [Fact]
    public void AMinuteOfOneEffortIsNotUnlearnt()
    {
        Recording run = SimulatedPerson.Run(3, [new(30, 60, "left"), new(100, 4, "left"), new(110, 4, "right")]);
        var decisions = new List<(double Time, string Class)>();

        var commands = Commands(SimulatedPerson.Control.Model, run, (time, name) => decisions.Add((time, name)));

        Assert.InRange(
            decisions.Where(decision => decision.Time is > 80 and < 90).Average(decision => decision.Class == "left" ? 1 : 0),
            0.7,
            1
        );
        Assert.Equal(["left", "right"], commands.Where(command => command.Time > 92).Select(command => command.Name));
    }

    [Fact]
    public void ALiveStepAllocatesNothing()
    {
        var decoder = new StreamingDecoder(SimulatedPerson.Control.Model.Pipeline);
        float[] samples = Interleaved(SimulatedPerson.Run(3));
        int decisions = 0;
        Action<Decision> count = _ => decisions++;
        long AllocatedByARun()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            decoder.Push(samples, count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime allocates a little when it first runs or recompiles a method.
        Assert.Equal(0, Enumerable.Range(0, 4).Min(_ => AllocatedByARun()));
        Assert.InRange(decisions, 8000, 9000);
    }

    private static float[] Interleaved(Recording run) =>
        [.. Enumerable.Range(0, run.Samples).SelectMany(t => run.Channels.Select(channel => channel.Values.Span[t]))];

    private static int Hits(Recording run, List<(double Time, string Name)> commands) =>
        run.Events.Count(cue => commands.Exists(command => command.Name == cue.Label && command.Time - cue.Onset is > 0 and < 5));

    private static List<(double Time, string Name)> Commands(
        SavedModel model,
        Recording run,
        Action<double, string> onDecision = null
    )
    {
        var commands = new List<(double, string)>();
        using var source = new RecordingSource(run) { Speed = double.PositiveInfinity };
        new SourceDecoder(model.Pipeline).Run(
            source,
            (decision, command) =>
            {
                onDecision?.Invoke(
                    (double)decision.EndSample / SimulatedPerson.Rate,
                    model.Classes.ElementAtOrDefault(decision.BestClass)
                );
                if (command is not null)
                    commands.Add(((double)decision.EndSample / SimulatedPerson.Rate, command));
            }
        );
        return commands;
    }

    private Experiment Of(params Recording[] runs) => Experiment.Of(_ml, TrialSet.Cut(runs));
}
