namespace ScaCsp.MLNet.IO;

/// <summary>XDF: one stream gives the channels, and the marker streams give the events.</summary>
internal sealed class XdfReader
{
    private const double RateTolerance = 0.02;

    private readonly InputFile _file;
    private readonly RecordingBuilder _recording;
    private readonly XdfFile _xdf;

    private XdfReader(InputFile file)
    {
        (_file, _recording) = (file, new RecordingBuilder(file));
        _xdf = new XdfFile(file, _recording);
    }

    public static FileContent Read(InputFile file, ReadOptions options) => new XdfReader(file).Read(options);

    /// <summary>Untyped numbers are markers if they come one at a time, at no rate.</summary>
    private static bool IsMarkers(XdfStream stream) =>
        stream.Numbers is null
        || stream.IsTypedAsMarkers
        || stream is { Rate: 0, Channels: 1, IsEeg: false, Numbers.Kind: NumberKind.Signed };

    private Recording Read(ReadOptions options)
    {
        XdfStream[] filled = [.. _xdf.Streams.Where(stream => stream.Samples > 0)];
        XdfStream main = Choose(filled, options);
        FileLimits.CheckChannels(_file, main.Channels);
        double[] stamps = _xdf.Read(main, (_, _) => { });
        var fit = new ClockFit(stamps, secondsPerUnit: 1);
        double rate = Rate(main, fit.Rate ?? double.NaN, options.SampleRate);
        Timeline timeline = XdfTimeline.Of(stamps, fit, rate);
        _recording.Clock = new()
        {
            Timeline = timeline,
            Origin = ClockFit.UnixUnit(timeline.Start) == 1 ? 0 : _xdf.Date - timeline.Start,
            HasZone = true,
            IsStamped = true,
        };

        XdfStream[] named = Array.FindAll(filled, stream => stream != main && stream.Name == options.LabelColumn);
        XdfStream[] markers = named.Length > 0 ? named : Array.FindAll(filled, IsMarkers);
        foreach (XdfStream stream in markers)
            AddEvents(stream, timeline, rate);
        Signal[] signals =
        [
            .. Enumerable.Range(0, main.Channels).Select(index => main.Signal(index, rate)),
            .. filled
                .Except([main, .. markers])
                .Select(stream => new Signal(stream.Name, "") { SamplesPerRecord = 0, LeftOutBecause = "another stream" }),
        ];
        return new SampleSource("XDF", signals, main.Samples, indices => Values(main, signals, indices)).ToRecording(
            _file,
            named.Length > 0 ? options with { LabelColumn = null } : options,
            _recording
        );
    }

    /// <summary>The stream that has the wanted channels, else one of type EEG, and of those the largest.</summary>
    private XdfStream Choose(XdfStream[] streams, ReadOptions options)
    {
        (bool, bool) Fitness(XdfStream stream) =>
            (options.Channels is { } wanted && ChannelChoice.HasAll(wanted, stream.Labels), stream.IsEeg);
        XdfStream[] ranked =
        [
            .. streams
                .Where(stream => !IsMarkers(stream) && (stream.Rate > 0 || stream.IsEeg))
                .OrderByDescending(stream => (Fitness(stream), stream.Samples * stream.Channels)),
        ];
        if (ranked.Length == 0)
        {
            throw _file.Error(
                $"none of its streams [{Wording.List(_xdf.Streams.Select(stream => stream.ToString()))}] holds a signal. "
                    + $"Record again with the EEG stream selected."
            );
        }
        if (ranked.Length > 1 && Fitness(ranked[0]) == Fitness(ranked[1]))
        {
            _recording.Warn(
                ReadFindings.Layout,
                $"read the stream {ranked[0]}, the largest of those that could be the EEG. "
                    + $"To read another, name its channels{Setting.Hint(nameof(ReadOptions.Channels))}."
            );
        }
        return ranked[0];
    }

    private double Rate(XdfStream stream, double measured, double? given)
    {
        double rate = given ?? (stream.Rate > 0 ? stream.Rate : Math.Round(measured));
        if (!FileLimits.IsSampleRate(rate))
        {
            throw Errors
                .Argument(
                    $"{_file.Path}: neither the stream {stream} nor its time stamps give a sample rate. "
                        + $"Give it in hertz{Setting.With(nameof(ReadOptions.SampleRate))}."
                )
                .As(ReadProblem.NeedsRate);
        }
        if (Math.Abs(measured - rate) > RateTolerance * rate)
        {
            _recording.Warn(
                ReadFindings.Rate,
                $"read at {rate} Hz, although the time stamps of {stream} suggest {measured:0.#} Hz. Samples may have been lost. "
                    + $"If not, give the true rate{Setting.With(nameof(ReadOptions.SampleRate))}."
            );
        }
        return rate;
    }

    private float[][] Values(XdfStream stream, Signal[] signals, int[] indices)
    {
        NumberType type = stream.Numbers!.Value;
        float[][] values = [.. indices.Select(_ => new float[stream.Samples])];
        SampleScale[] scales = [.. indices.Select(index => signals[index].Scale)];
        _xdf.Read(
            stream,
            (sample, bytes) =>
            {
                for (int channel = 0; channel < indices.Length; channel++)
                    values[channel][sample] = scales[channel].Apply(type.Read(bytes[(indices[channel] * type.Size)..]));
            }
        );
        return values;
    }

    private void AddEvents(XdfStream stream, Timeline timeline, double rate)
    {
        // Emotiv sends a marker's time before its value.
        int channel = stream.Labels.Take(stream.Channels).Index().FirstOrDefault(pair => pair.Item is "MarkerValue").Index;
        var found = new List<(int Sample, string Label)>();
        double previous = 0;
        double[] stamps = _xdf.Read(stream, (_, _) => { });
        if (Math.Abs(stamps[stamps.Length / 2] - timeline.Start) > 30 * XdfClock.OtherClockSeconds)
        {
            _recording.Warn(
                ReadFindings.EventTimes,
                $"the stream {stream} and the EEG are on different clocks, so its markers cannot be placed. Stamp both "
                    + $"with LSL's clock, and record again."
            );
            return;
        }
        // Markers that claim a rate may still come one at a time.
        bool IsAfterPause(int sample) => sample > 0 && stamps[sample] - stamps[sample - 1] > Math.Max(3 / stream.Rate, 0.25);
        _xdf.Read(
            stream,
            (sample, bytes) =>
            {
                string label;
                if (stream.Numbers is { } type)
                {
                    // At a regular rate, a code is held for a while, and 0 is none.
                    double code = type.Read(bytes[(channel * type.Size)..]);
                    label =
                        double.IsFinite(code) && (stream.Rate == 0 || (code != 0 && (code != previous || IsAfterPause(sample))))
                            ? TextDecoding.Label(code)
                            : "";
                    previous = code;
                }
                else
                {
                    int length = XdfFile.TakeLength(ref bytes)!.Value;
                    label = TextDecoding.Field(bytes[..length]);
                }
                if (label.Length > 0 && found.Count <= FileLimits.Events)
                    found.Add((sample, label));
            }
        );
        foreach (var (sample, label) in found)
        {
            _file.Cancellation.ThrowIfCancellationRequested();
            _recording.AddEvent(new(timeline.Place(stamps[sample]) / rate, 0, label));
        }
    }
}
