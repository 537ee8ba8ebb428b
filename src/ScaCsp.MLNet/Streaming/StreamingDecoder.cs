using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// Decodes a live signal with a trained model: push chunks of any size, and get class probabilities at a set step. The
/// band-pass carries its state from chunk to chunk. It allocates nothing once warm. Use one decoder per stream, from one
/// thread at a time.
/// </summary>
public sealed partial class StreamingDecoder
{
    internal const double LongestSplice = 1;

    private readonly ITransformer _given;
    private readonly LiveModel _model;
    private readonly LiveWindow _window;
    private readonly StreamingOptions _options;
    private readonly int[] _picks;
    private readonly double[] _sample;
    private long _pushed;

    /// <summary>Prepares a model for a stream.</summary>
    /// <param name="model">
    /// A pipeline that starts with a causal <c>BandPass</c> or <c>FilterBank</c> and ends with a classifier. Steps that only
    /// copy, drop or convert columns, or map labels, may stand anywhere.
    /// </param>
    /// <param name="options">The step, and what the stream is like.</param>
    /// <exception cref="ArgumentException">
    /// The model cannot run live, or does not fit the stream; the message says what to change.
    /// </exception>
    public StreamingDecoder(ITransformer model, StreamingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        (_given, _model, _options) = (model, LiveModel.Of(model), options ??= new StreamingOptions());
        TrialLayout layout = _model.BandPass.InputLayout;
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
        if (options.MaxDistance is not > 0)
            throw new ArgumentException(Invariant($"The largest distance must be positive, not {options.MaxDistance}."));
        if (options.ChannelNames is not null && layout.ChannelNames.Count == 0)
            throw new ArgumentException(
                "The model has no channel names to match. Leave ChannelNames unset, and push the channels in training order."
            );

        _picks = options.ChannelNames is { } names
            ? ChannelMatcher.Match(layout.ChannelNames, names)
            : [.. Enumerable.Range(0, layout.Channels)];
        (Channels, _sample) = (options.ChannelNames?.Count ?? layout.Channels, new double[_picks.Length]);
        _window = new LiveWindow(_model, options.MaxDistance, overlap: Math.Max(1, (double)layout.WindowSamples / StepSamples));
        _learner = new Learner(_model.BandPass.OutputLayout);
    }

    /// <summary>The class of each probability.</summary>
    public IReadOnlyList<string> Classes => _window.Classes;

    /// <summary>The channels that a chunk must have.</summary>
    public int Channels { get; }

    /// <summary>Their names: those in the options, or else the model's. Empty if it has none.</summary>
    public IReadOnlyList<string> ChannelNames => _options.ChannelNames ?? Layout.ChannelNames;

    /// <summary>The model's samples per second.</summary>
    public double SampleRate { get; }

    /// <summary>Samples between decisions.</summary>
    public int StepSamples { get; }

    /// <summary>
    /// The clean samples that an answer needs, at the start and after a fault: the model's leading margin and window.
    /// </summary>
    public int WarmUpSamples => _window.WarmUpSamples;

    /// <summary>What the stream has shown so far against the training signal, such as another unit or reference.</summary>
    public IReadOnlyList<Finding> Findings => _window.Findings;

    /// <summary>Set for a model of continuous control.</summary>
    internal ControlModel? Control => _model.Rest.OfType<ControlTransformer>().FirstOrDefault()?.Model;

    internal TrialLayout Layout => _model.BandPass.InputLayout;

    /// <summary>
    /// Takes the next samples. The first decision comes after <see cref="WarmUpSamples"/>, then one every
    /// <see cref="StepSamples"/>. A few samples of NaN or infinity are bridged. If a channel that the model uses has a
    /// longer gap, or is flat or railed, the filter restarts, and decisions have no answer until it is warm again.
    /// </summary>
    /// <param name="chunk">Any whole number of samples of every channel, in the unit of the training data.</param>
    /// <param name="onDecision">Called for each decision that falls in the chunk.</param>
    public void Push(ReadOnlySpan<float> chunk, Action<Decision> onDecision) => Push(chunk, _options.ChannelMajor, onDecision);

    /// <inheritdoc cref="Push(ReadOnlySpan{float}, Action{Decision})"/>
    public void Push(ReadOnlySpan<double> chunk, Action<Decision> onDecision) => Push(chunk, _options.ChannelMajor, onDecision);

    /// <summary>
    /// Takes the next samples as a row for each channel, whatever <see cref="StreamingOptions.ChannelMajor"/> is.
    /// </summary>
    /// <param name="chunk">Channels × samples, as BrainFlow gives them.</param>
    /// <param name="onDecision">Called for each decision that falls in the chunk.</param>
    public void Push(double[,] chunk, Action<Decision> onDecision) => Push(ValuesOf(chunk), channelMajor: true, onDecision);

    /// <inheritdoc cref="Push(double[,], Action{Decision})"/>
    public void Push(float[,] chunk, Action<Decision> onDecision) => Push(ValuesOf(chunk), channelMajor: true, onDecision);

    /// <summary>
    /// Says that the next sample does not follow the last, as after lost samples or a sender's restart. Decisions are
    /// <see cref="DecisionStatus.Dropout"/> until <see cref="WarmUpSamples"/> more have come, so no window spans the break. The
    /// count of samples goes on, and online alignment keeps what it has seen.
    /// </summary>
    public void Interrupt() => _window.Reset();

    /// <summary>
    /// Says that up to <see cref="LongestSplice"/> seconds were lost before the next sample. Continuous control, which was
    /// trained across such losses, restarts its filter and keeps its window. For any other model it is a break.
    /// </summary>
    internal void Splice()
    {
        if (Control is null)
            Interrupt();
        else
            _window.Filtered.Restart();
    }

    /// <summary>
    /// Starts a new stream, as when the headset has been put on anew: samples count from zero, and the filter and online
    /// alignment forget what they have seen. What was learnt from labelled trials stays.
    /// </summary>
    public void Reset()
    {
        _window.Reset();
        _window.Forget();
        (_pushed, _nextLearnable) = (0, 0);
    }

    private ReadOnlySpan<T> ValuesOf<T>(T[,] chunk)
    {
        ArgumentNullException.ThrowIfNull(chunk);
        return chunk.GetLength(0) == Channels
            ? MemoryMarshal.CreateReadOnlySpan(
                ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(chunk)),
                chunk.Length
            )
            : throw new ArgumentException(
                $"The chunk is {chunk.GetLength(0)} × {chunk.GetLength(1)}, but needs a row for each of {Channels} channels. "
                    + "Name all its rows in ChannelNames, or if they are samples, push it as a flat span."
            );
    }

    private void Push<T>(ReadOnlySpan<T> chunk, bool channelMajor, Action<Decision> onDecision)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(onDecision);
        if (chunk.Length % Channels != 0)
            throw new ArgumentException(
                $"A chunk of {chunk.Length} values is not a whole number of samples of {Channels} channels."
            );
        int samples = chunk.Length / Channels;
        for (int t = 0; t < samples; t++)
        {
            for (int i = 0; i < _picks.Length; i++)
                _sample[i] = double.CreateTruncating(chunk[channelMajor ? _picks[i] * samples + t : t * Channels + _picks[i]]);
            _window.Add(_sample);
            if (++_pushed >= WarmUpSamples && (_pushed - WarmUpSamples) % StepSamples == 0)
                onDecision(Decide());
        }
    }

    private Decision Decide()
    {
        WindowStatus verdict = _window.Score();
        if (verdict.Status == DecisionStatus.Answered)
            _learner.Correct(_window.Filtered, _window.Probabilities);
        if (verdict.Channel >= 0)
            verdict = verdict with { Channel = _picks[verdict.Channel] };
        return new Decision(_pushed, _window.Probabilities, verdict);
    }
}
