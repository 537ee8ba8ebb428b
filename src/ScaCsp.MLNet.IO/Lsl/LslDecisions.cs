namespace ScaCsp.MLNet.IO;

/// <summary>
/// Sends a decoder's output over Lab Streaming Layer: each command as a text marker, and each decision's probabilities, which are
/// NaN where there is no answer, in a second stream with a channel for each class.
/// </summary>
public sealed class LslDecisions : IDisposable
{
    private const string SourcePrefix = "scacsp-decisions-";

    private readonly LslOutlet _commands,
        _probabilities;
    private readonly double[] _sample;

    /// <summary>Opens both streams.</summary>
    /// <param name="name">That of the commands. The probabilities are in <c>NAME-probabilities</c>.</param>
    /// <param name="decoder">The decoder, for its classes and its step.</param>
    /// <exception cref="InvalidOperationException">liblsl is missing. The message says how to install it.</exception>
    public LslDecisions(string name, StreamingDecoder decoder)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        _commands = new(name, "Markers", 0, LslNative.Text, [("command", "", "")], SourcePrefix + name);
        string second = $"{name}-probabilities";
        _probabilities = new(
            second,
            "Probabilities",
            decoder.SampleRate / decoder.StepSamples,
            LslNative.Float32,
            [.. decoder.Classes.Select(label => (label, "", ""))],
            SourcePrefix + second
        );
        _sample = new double[decoder.Classes.Count];
    }

    /// <summary>Sends a decision at once.</summary>
    /// <param name="decision">The decision.</param>
    /// <param name="command">Its command, or null.</param>
    public void Send(Decision decision, string? command)
    {
        if (command is not null)
            _commands.Push(command);
        for (int k = 0; k < _sample.Length; k++)
            _sample[k] = decision.Probabilities[k];
        _probabilities.Push(_sample);
    }

    /// <summary>Closes both streams, after a moment in which their readers get the last of them.</summary>
    public void Dispose()
    {
        _commands.Dispose();
        _probabilities.Dispose();
    }

    /// <summary>A decoder's commands are no cues.</summary>
    internal static bool IsOurs(string sourceId) => sourceId.StartsWith(SourcePrefix, StringComparison.Ordinal);
}
