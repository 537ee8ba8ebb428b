using System.Numerics.Tensors;

namespace ScaCsp.MLNet;

/// <summary>
/// Turns a decoder's decisions into commands that an app can act on. A class's evidence is a fading average of its
/// probability, which starts at a guess; a command is given when it reaches the threshold. It allocates nothing.
/// </summary>
public sealed class CommandDetector
{
    private readonly IReadOnlyList<string> _classes;
    private readonly float[] _evidence;
    private readonly float _share;
    private readonly double _threshold,
        _pauseSamples;
    private double _pauseEnd;
    private long _lastSample;

    /// <summary>Prepares for the decisions of a decoder.</summary>
    /// <param name="decoder">The decoder, for its classes and timing.</param>
    /// <param name="options">The threshold, the times and the class of rest.</param>
    /// <exception cref="ArgumentException">An option is out of range, or the rest class is not one of the model's.</exception>
    public CommandDetector(StreamingDecoder decoder, CommandOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(decoder);
        options ??= new CommandOptions();
        (_classes, _threshold) = (decoder.Classes, options.Threshold);
        if (!(_threshold > 1.0 / _classes.Count && _threshold < 1))
            throw new ArgumentException(
                Invariant($"The threshold must lie between a guess, {1.0 / _classes.Count:0.##}, and 1, but is {_threshold}.")
            );
        RestClass = options.RestClass ?? _classes.FirstOrDefault(name => name.Equals("rest", StringComparison.OrdinalIgnoreCase));
        if (RestClass is not null && !_classes.Contains(RestClass))
            throw new ArgumentException(
                $"The rest class '{RestClass}' is not one of the model's: {string.Join(", ", _classes)}."
            );
        double evidenceSamples = Seconds(options.EvidenceTime, "evidence time") * decoder.SampleRate;
        _share = (float)(1 - Math.Exp(-decoder.StepSamples / evidenceSamples));
        _pauseSamples = Seconds(options.Pause, "pause") * decoder.SampleRate;
        _evidence = new float[_classes.Count];
        Reset();
    }

    /// <summary>Each class's evidence after the last <see cref="Update"/>. It sums to 1.</summary>
    public ReadOnlySpan<float> Evidence => _evidence;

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
        if (!decision.HasAnswer || _lastSample <= _pauseEnd)
        {
            Clear();
            return null;
        }
        for (int k = 0; k < _evidence.Length; k++)
            _evidence[k] += _share * (decision.Probabilities[k] - _evidence[k]);
        int best = TensorPrimitives.IndexOfMax<float>(_evidence);
        if (_evidence[best] < _threshold || _classes[best] == RestClass)
            return null;
        _pauseEnd = _lastSample + _pauseSamples;
        Clear();
        return _classes[best];
    }

    /// <summary>Clears the evidence and ends a pause. It happens by itself when the decoder is reset.</summary>
    public void Reset()
    {
        _pauseEnd = 0;
        Clear();
    }

    private static double Seconds(double value, string name) =>
        value >= 0 && double.IsFinite(value)
            ? Math.Abs(value)
            : throw new ArgumentException(Invariant($"The {name} must be zero or more seconds, not {value}."));

    private void Clear() => Array.Fill(_evidence, 1f / _evidence.Length);
}
