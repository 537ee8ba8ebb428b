using MathNet.Numerics;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.IO;

/// <summary>A control model's decisions on a stretch of signal, which can be turned into commands at any threshold.</summary>
/// <param name="Model">The model.</param>
/// <param name="Rate">Samples per second.</param>
/// <param name="Step">Seconds between decisions.</param>
/// <param name="Efforts">What the person was asked for.</param>
/// <param name="Start">The time of the first decision.</param>
/// <param name="End">The end of the stretch.</param>
internal sealed record DecisionTrace(
    ControlModel Model,
    double Rate,
    double Step,
    RecordingEvent[] Efforts,
    double Start,
    double End
)
{
    /// <summary>Each one's last sample and probabilities, of which one without an answer has none.</summary>
    public List<(long Sample, float[] Probabilities)> Decisions { get; } = [];

    /// <summary>Thresholds from just above the evidence of idle time to just under 1, evenly spread in their log odds.</summary>
    public static double[] ThresholdsFor(ControlModel model, int count)
    {
        const double Highest = 6;
        double idle = model.IdleProbabilities()[0],
            lowest = Math.Log(idle / (1 - idle));
        return
        [
            .. Enumerable.Range(1, count).Select(step => SpecialFunctions.Logistic(lowest + (Highest - lowest) * step / count)),
        ];
    }

    /// <param name="threshold">The evidence that a command needs.</param>
    /// <param name="onDecision">Hears each decision's time, the evidence after it, and its command or −1.</param>
    public CommandReport Report(double threshold, Action<double, float[], int>? onDecision = null)
    {
        double share = CommandEvidence.ShareOf(Step, Model.EvidenceTime);
        var evidence = new CommandEvidence(
            Model.IdleProbabilities(),
            Model.Classes.Length - 1,
            threshold,
            share,
            Model.Pause * Rate
        );
        var commands = new List<RecordingEvent>();
        foreach (var (sample, probabilities) in Decisions)
        {
            int command = evidence.Update(sample, probabilities);
            if (command >= 0)
                commands.Add(new RecordingEvent(sample / Rate, 0, Model.Classes[command]));
            onDecision?.Invoke(sample / Rate, [.. evidence.Values], command);
        }
        return new([.. Efforts.Select(effort => CommandReport.Counted(effort, Model.WindowSeconds))], commands, Start, End);
    }
}
