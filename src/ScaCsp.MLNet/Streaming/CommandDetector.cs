using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// Turns a decoder's decisions into commands that an app can act on. A class's evidence is a fading average of its
/// probability, which starts at a guess or, for a model of continuous control, as in idle time. A command is given when it
/// reaches the threshold. It allocates nothing.
/// </summary>
public sealed class CommandDetector
{
    private readonly IReadOnlyList<string> _classes;
    private readonly CommandEvidence _evidence;
    private long _lastSample;

    /// <summary>Prepares for the decisions of a decoder.</summary>
    /// <param name="decoder">The decoder, for its classes and timing.</param>
    /// <param name="options">The threshold, the times and the class of rest.</param>
    /// <exception cref="ArgumentException">An option is out of range, or the rest class is not one of the model's.</exception>
    public CommandDetector(StreamingDecoder decoder, CommandOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        options ??= new CommandOptions();
        ControlModel? control = decoder.Control;
        (_classes, Threshold) = (decoder.Classes, options.GivenThreshold ?? control?.Threshold ?? options.Threshold);
        float[] start = control?.IdleProbabilities() ?? [.. _classes.Select(_ => 1f / _classes.Count)];
        var (lowest, meaning) = control is null ? (1.0 / _classes.Count, "a guess") : (start[0], "the evidence of idle time");
        if (!(Threshold > lowest && Threshold < 1))
            throw new ArgumentException(
                Invariant($"The threshold must lie between {meaning}, {lowest:0.##}, and 1, but is {Threshold}.")
            );
        RestClass =
            options.RestClass
            ?? control?.Classes[^1]
            ?? _classes.FirstOrDefault(name => name.Equals("rest", StringComparison.OrdinalIgnoreCase));
        if (RestClass is not null && !_classes.Contains(RestClass))
            throw new ArgumentException(
                $"The rest class '{RestClass}' is not one of the model's: {string.Join(", ", _classes)}."
            );
        double evidenceTime = Seconds(
                options.GivenEvidenceTime ?? control?.EvidenceTime ?? options.EvidenceTime,
                "evidence time"
            ),
            pause = Seconds(options.GivenPause ?? control?.Pause ?? options.Pause, "pause"),
            share = CommandEvidence.ShareOf(decoder.StepSamples / decoder.SampleRate, evidenceTime);
        int rest = RestClass is null ? -1 : _classes.ToList().IndexOf(RestClass);
        _evidence = new(start, rest, Threshold, share, pause * decoder.SampleRate) { MustBeatRest = control is null };
    }

    /// <summary>
    /// The evidence that a command needs: that of the options if they set one, or else the model's own if it has one.
    /// </summary>
    public double Threshold { get; }

    /// <summary>Each class's evidence after the last <see cref="Update"/>. It sums to 1.</summary>
    public ReadOnlySpan<float> Evidence => _evidence.Values;

    /// <summary>The class that never becomes a command, if there is one.</summary>
    public string? RestClass { get; }

    /// <summary>Takes the next decision. One without an answer clears the evidence.</summary>
    /// <param name="decision">Every decision of the decoder, in order.</param>
    /// <returns>The class to act on now; nearly always null, for no command.</returns>
    public string? Update(Decision decision)
    {
        if (decision.EndSample <= _lastSample)
            Reset();
        _lastSample = decision.EndSample;
        int command = _evidence.Update(_lastSample, decision.HasAnswer ? decision.Probabilities : []);
        return command < 0 ? null : _classes[command];
    }

    /// <summary>Clears the evidence and ends a pause. It happens by itself when the decoder is reset.</summary>
    public void Reset() => _evidence.Reset();

    private static double Seconds(double value, string name) =>
        value >= 0 && double.IsFinite(value)
            ? Math.Abs(value)
            : throw new ArgumentException(Invariant($"The {name} must be zero or more seconds, not {value}."));
}
