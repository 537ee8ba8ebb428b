using System.Diagnostics.CodeAnalysis;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;

namespace ScaCsp.MLNet;

/// <summary>
/// Decodes a live signal with a trained model: push chunks of any size, and get class probabilities at a set step. The
/// band-pass carries its state from chunk to chunk. It allocates nothing once warm. Use one decoder per stream and thread.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The window is disposable only as an ML.NET row, and holds nothing to release."
)]
public sealed class StreamingDecoder
{
    private readonly FilteredWindow _window;
    private readonly WindowScorer _scorer;
    private readonly int[] _picks;
    private readonly double[] _sample;
    private readonly float[] _probabilities;
    private readonly bool _channelMajor;
    private long _pushed,
        _sinceDropout;

    /// <summary>Prepares a model for a stream.</summary>
    /// <param name="model">
    /// A pipeline that starts with a causal <c>BandPass</c> or <c>FilterBank</c> and ends with a classifier.
    /// </param>
    /// <param name="options">The step, and what the stream is like.</param>
    /// <exception cref="ArgumentException">
    /// The model cannot run live, or does not fit the stream; the message says what to change.
    /// </exception>
    public StreamingDecoder(ITransformer model, StreamingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new StreamingOptions();
        // A stream has no labels to map.
        ITransformer[] steps = [.. ModelExtensions.Steps(model).Where(step => step is not ValueToKeyMappingTransformer)];
        BandPassTransformer bandPass = CausalBandPass(steps);
        TrialLayout layout = bandPass.InputLayout;
        SampleRate = layout.SampleRate!.Value;
        if (options.SampleRate is { } rate && !layout.HasSampleRate(rate))
            throw new ArgumentException(
                Invariant($"The stream is sampled at {rate} Hz, but the model was trained at {SampleRate} Hz.")
            );
        StepSamples = Math.Round(options.Step * SampleRate) is >= 1 and <= int.MaxValue and double step
            ? (int)step
            : throw new ArgumentException(
                Invariant($"A step of {options.Step} s is not a positive number of samples at {SampleRate} Hz.")
            );
        if (options.ChannelNames is not null && layout.ChannelNames.Count == 0)
            throw new ArgumentException(
                "The model has no channel names to match. Leave ChannelNames unset, and push the channels in training order."
            );

        _picks = options.ChannelNames is { } names
            ? ChannelMatcher.Match(layout.ChannelNames, names)
            : [.. Enumerable.Range(0, layout.Channels)];
        (Channels, WarmUpSamples) = (options.ChannelNames?.Count ?? layout.Channels, layout.MarginBefore + layout.WindowSamples);
        _window = new FilteredWindow(bandPass);
        _scorer = new WindowScorer(new TransformerChain<ITransformer>(steps[1..]), _window);
        (_sample, _probabilities, _channelMajor) = (new double[_picks.Length], new float[Classes.Count], options.ChannelMajor);
    }

    /// <summary>The class of each probability.</summary>
    public IReadOnlyList<string> Classes => _scorer.Classes;

    /// <summary>The channels that a chunk must have.</summary>
    public int Channels { get; }

    /// <summary>The model's samples per second.</summary>
    public double SampleRate { get; }

    /// <summary>Samples between decisions.</summary>
    public int StepSamples { get; }

    /// <summary>
    /// The clean samples that an answer needs, at the start and after a dropout: the model's leading margin and window.
    /// </summary>
    public int WarmUpSamples { get; }

    /// <summary>
    /// Takes the next samples. The first decision comes after <see cref="WarmUpSamples"/>, then one every
    /// <see cref="StepSamples"/>.
    /// NaN or infinity in a channel that the model uses restarts the filter, and decisions have no answer until it is warm again.
    /// </summary>
    /// <param name="chunk">Any whole number of samples of every channel, in the unit of the training data.</param>
    /// <param name="onDecision">Called for each decision that falls in the chunk.</param>
    public void Push(ReadOnlySpan<float> chunk, Action<Decision> onDecision)
    {
        ArgumentNullException.ThrowIfNull(onDecision);
        if (chunk.Length % Channels != 0)
            throw new ArgumentException(
                $"A chunk of {chunk.Length} values is not a whole number of samples of {Channels} channels."
            );
        int samples = chunk.Length / Channels;
        for (int t = 0; t < samples; t++)
        {
            double sum = 0;
            for (int i = 0; i < _picks.Length; i++)
                sum += _sample[i] = chunk[_channelMajor ? _picks[i] * samples + t : t * Channels + _picks[i]];
            _sinceDropout = double.IsFinite(sum) ? _sinceDropout + 1 : 0;
            if (_sinceDropout > 0)
                _window.Add(_sample);
            else
                _window.Restart();

            if (++_pushed < WarmUpSamples || (_pushed - WarmUpSamples) % StepSamples != 0)
                continue;
            if (_sinceDropout >= WarmUpSamples)
                _scorer.Score(_probabilities);
            else
                Array.Fill(_probabilities, float.NaN);
            onDecision(new Decision(_pushed, _probabilities));
        }
    }

    private static BandPassTransformer CausalBandPass(ITransformer[] steps)
    {
        const string HowTo =
            "Train with Transforms.BandPass and BandPassOptions { Causal = true }, or with scacsp train --causal.";
        if (steps is not [BandPassTransformer bandPass, ..])
            throw new ArgumentException($"The model does not start with a band-pass, so it cannot take a raw stream. {HowTo}");
        if (!bandPass.IsCausal)
            throw new ArgumentException($"The model was trained with a zero-phase filter, which needs future samples. {HowTo}");
        return steps.OfType<AlignmentTransformer>().Any(step => step.Mode == AlignmentMode.Batch)
            ? throw new ArgumentException(
                "The model was trained with batch alignment, which needs future trials. Train with AlignmentMode.Online."
            )
            : bandPass;
    }
}
