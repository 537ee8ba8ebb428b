using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>How a <see cref="SourceDecoder"/> decodes.</summary>
public sealed record SourceDecoderOptions
{
    /// <summary>The step and the largest distance. The channels and the rate are the source's.</summary>
    public StreamingOptions Streaming { get; init; } = new();

    /// <summary>When probabilities become a command.</summary>
    public CommandOptions Commands { get; init; } = new();

    /// <summary>
    /// Whether a source of another rate is resampled to the model's, and not refused. It delays by about 27 samples.
    /// </summary>
    public bool Resamples { get; init; }

    /// <summary>Hears what the source and the decoder notice.</summary>
    public IWorkLog? Log { get; init; }
}

/// <summary>
/// Turns a <see cref="SignalSource"/> into decisions and commands. It finds the model's channels by name, checks the rate, and
/// starts anew after a break. If the sender comes back with other channels or another rate, it waits for one that fits. One
/// thread at a time.
/// </summary>
public sealed class SourceDecoder
{
    private readonly SourceDecoderOptions _options;
    private readonly double[] _sample;
    private SourceFormat? _format;
    private int[]? _picks;
    private StreamResampler? _resampler;
    private int _findingsTold;
    private long _samples;

    /// <summary>Prepares a model.</summary>
    /// <param name="model">One that a <see cref="StreamingDecoder"/> takes.</param>
    /// <param name="options">The step, the commands and the log.</param>
    /// <exception cref="ArgumentException">The model cannot run live, or an option is out of range.</exception>
    public SourceDecoder(ITransformer model, SourceDecoderOptions? options = null)
        : this(
            new StreamingDecoder(
                model,
                (options ??= new()).Streaming with
                {
                    ChannelNames = null,
                    SampleRate = null,
                    ChannelMajor = false,
                }
            ),
            options
        )
    { }

    internal SourceDecoder(StreamingDecoder decoder, SourceDecoderOptions options) =>
        (Decoder, Detector, _options, _sample) = (
            decoder,
            new CommandDetector(decoder, options.Commands),
            options,
            new double[decoder.Channels]
        );

    /// <summary>The decoder, whose channels are the model's.</summary>
    public StreamingDecoder Decoder { get; }

    /// <summary>The detector, with each class's evidence.</summary>
    public CommandDetector Detector { get; }

    /// <summary>Whether the latest chunk had the model's channels and rate.</summary>
    public bool Fits => _picks is not null;

    /// <summary>Reads a source until it ends or the token stops it.</summary>
    /// <param name="source">The signal.</param>
    /// <param name="onDecision">Called with each decision, and its command or null.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ArgumentException">
    /// The source lacks a channel of the model or has another rate, from the start.
    /// </exception>
    public void Run(SignalSource source, Action<Decision, string?> onDecision, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        Bind(source.Format);
        while (source.Read(cancellationToken) is { } chunk)
            Push(chunk, onDecision);
        Finish();
    }

    /// <summary>Takes one chunk, for a program that reads the source itself.</summary>
    /// <param name="chunk">The next chunk.</param>
    /// <param name="onDecision">Called with each decision, and its command or null.</param>
    /// <exception cref="ArgumentException">The first chunk lacks a channel of the model, or has another rate.</exception>
    public void Push(SampleChunk chunk, Action<Decision, string?> onDecision)
    {
        ArgumentNullException.ThrowIfNull(chunk);
        ArgumentNullException.ThrowIfNull(onDecision);
        foreach (Finding finding in chunk.Findings)
            _options.Log?.Report(finding);
        Bind(chunk.Format);
        _samples += chunk.Samples;
        if (chunk is { AfterBreak: true, IsBreakShort: true } && _resampler is null)
            Decoder.Splice();
        else if (chunk.AfterBreak)
            Interrupt();
        Action<Decision> hear = decision => onDecision(decision, Detector.Update(decision));
        Action<double[]> push = sample => Decoder.Push(sample, hear);
        for (int t = 0; t < chunk.Samples && _picks is { } picks; t++)
        {
            for (int channel = 0; channel < picks.Length; channel++)
                _sample[channel] = chunk.Sample(t)[picks[channel]];
            if (_resampler is null)
                push(_sample);
            else
                _resampler.Add(_sample, push);
        }
        foreach (SourceMarker request in chunk.Markers.Where(marker => marker.IsRequest))
            Obey(request);
        foreach (Finding finding in Decoder.Findings.Skip(_findingsTold))
        {
            _findingsTold++;
            _options.Log?.Report(finding);
        }
    }

    /// <summary>Says if the source ended before there could be an answer.</summary>
    internal void Finish()
    {
        double needed = Math.Round(Decoder.WarmUpSamples * (_format?.SampleRate ?? 0) / Decoder.SampleRate);
        if (_samples < needed)
            _options.Log?.Report(
                StreamFindings.ShortInput.Create(
                    $"The input ended after {Wording.Count(_samples, "sample")}, and an answer needs {needed}."
                )
            );
    }

    /// <summary>Finds the model's channels in a format, if it is a new one.</summary>
    internal void Bind(SourceFormat format)
    {
        if (format == _format)
            return;
        bool isFirst = _format is null;
        var (picks, problem) = PicksOf(format);
        bool hasRate = Decoder.Layout.HasSampleRate(format.SampleRate);
        if (!hasRate && !_options.Resamples)
        {
            problem ??=
                $"The stream is sampled at {format.SampleRate} Hz, but the model was trained at {Decoder.SampleRate} Hz. "
                + $"Set the device to that rate, or "
                + $"resample{Setting.With(nameof(TrialOptions.Resample), TextDecoding.Label(Decoder.SampleRate))}.";
        }
        if (problem is not null && isFirst)
            throw Errors.Argument(problem);
        if (problem is not null)
            _options.Log?.Report(
                StreamFindings.OtherStream.Create(
                    $"The sender has changed, so there are no answers until it changes back. {problem}"
                )
            );
        (_format, _picks) = (format, problem is null ? picks : null);
        _resampler =
            hasRate || problem is not null
                ? null
                : new StreamResampler("The stream", Decoder.Channels, format.SampleRate, Decoder.SampleRate);
        if (!isFirst)
            Interrupt();
    }

    private void Interrupt()
    {
        Decoder.Interrupt();
        _resampler?.Reset();
    }

    private (int[] Picks, Notice? Problem) PicksOf(SourceFormat format)
    {
        IReadOnlyList<string> wanted = Decoder.ChannelNames.Count > 0 ? Decoder.ChannelNames : Decoder.Layout.NamesOrNumbers();
        int[] picks = wanted.SequenceEqual(format.ChannelNames)
            ? [.. Enumerable.Range(0, wanted.Count)]
            : ChannelMatcher.Find(wanted, format.ChannelNames);
        if (!picks.Contains(-1))
            return (picks, null);
        int[] eeg =
        [
            .. Enumerable.Range(0, format.Channels.Count).Where(index => format.Channels[index].Kind == ChannelKind.Eeg),
        ];
        if ((format.HasNames && Decoder.ChannelNames.Count > 0) || eeg.Length != wanted.Count)
        {
            string has = format.HasNames
                ? $"It has {PlainText.List(format.ChannelNames)}."
                : $"Its {format.Channels.Count} channels have no names.";
            return (
                picks,
                $"The stream lacks the model's {PlainText.List(wanted.Where((_, index) => picks[index] < 0))}. {has} "
                    + $"If it has them under other names, name its channels in order{Setting.With("ChannelNames")}."
            );
        }
        _options.Log?.Report(StreamFindings.OrderAssumed(wanted));
        return (eeg, null);
    }

    private void Obey(SourceMarker request)
    {
        if (request.Label == SampleParser.Reset)
        {
            Decoder.Reset();
            return;
        }
        string label = request.Label[SampleParser.Learn.Length..].Trim();
        if (!Decoder.Classes.Contains(label))
            _options.Log?.Report(
                StreamFindings.NotLearnt.Create(
                    $"Cannot learn {Wording.Quote(label)}. The classes are {Wording.List(Decoder.Classes)}."
                )
            );
        else if (Decoder.LearnAsync(label) is { IsCompletedSuccessfully: true, Result: false })
            _options.Log?.Report(
                StreamFindings.NotLearnt.Create(
                    $"Line {request.Line}: nothing was learnt, because the window has no answer or overlaps the last one learnt."
                )
            );
    }
}
