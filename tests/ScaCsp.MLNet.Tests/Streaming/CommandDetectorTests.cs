using static ScaCsp.MLNet.Tests.SimulatedStream;

namespace ScaCsp.MLNet.Tests;

public class CommandDetectorTests
{
    private static readonly StreamingDecoder Decoder = new(
        Trials(12).With((row, _) => row.Label = row.IsFirst ? "go" : "stop").Train("scacsp")
    );

    // From 0.5 toward 0.9, the evidence passes 0.75 after ln(0.4 / 0.15) = 0.98 s.
    [Fact]
    public void SteadyEvidenceGivesACommandAfterItsTimeAndAgainAfterThePause() =>
        Assert.Equal([(10, "go"), (40, "go")], Commands(new(), 50, _ => 0.9f));

    [Fact]
    public void WeakWaveringOrBriefEvidenceGivesNone()
    {
        Assert.Empty(Commands(new(), 600, _ => 0.74f));
        Assert.Empty(Commands(new(), 600, step => step / 4 % 2));
        Assert.Empty(Commands(new(), 600, step => step % 100 < 5 ? 1 : 0.5f));
    }

    [Fact]
    public void ADecisionWithoutAnAnswerClearsTheEvidence() =>
        Assert.Equal([(19, "stop")], Commands(new(), 20, step => step == 9 ? float.NaN : 0.1f));

    [Fact]
    public void TheRestClassIsNeverACommand()
    {
        Assert.Equal([(31, "go")], Commands(new() { RestClass = "stop", EvidenceTime = 0 }, 35, step => step > 30 ? 1 : 0));
        var resting = Trials(12).With((row, _) => row.Label = row.IsFirst ? "go" : "Rest").Train("scacsp");
        Assert.Equal("Rest", new CommandDetector(new StreamingDecoder(resting)).RestClass);
    }

    [Fact]
    public void OptionsThatCannotWorkAreRefused()
    {
        Fails<ArgumentException>(() => Commands(new() { Threshold = 0.5 }, 0, _ => 0), "0.5, and 1");
        Fails<ArgumentException>(() => Commands(new() { Pause = -1 }, 0, _ => 0), "pause");
        Fails<ArgumentException>(() => Commands(new() { EvidenceTime = double.NaN }, 0, _ => 0), "evidence time");
        Fails<ArgumentException>(() => Commands(new() { RestClass = "idle" }, 0, _ => 0), "go, stop");
    }

    private static List<(int Step, string Command)> Commands(CommandOptions options, int steps, Func<int, float> go)
    {
        var (detector, commands) = (new CommandDetector(Decoder, options), new List<(int, string)>());
        for (int step = 1; step <= steps; step++)
        {
            var verdict = new WindowStatus(float.IsNaN(go(step)) ? DecisionStatus.Dropout : DecisionStatus.Answered);
            if (detector.Update(new Decision(10 * step, [go(step), 1 - go(step)], verdict)) is { } command)
                commands.Add((step, command));
        }
        return commands;
    }
}
