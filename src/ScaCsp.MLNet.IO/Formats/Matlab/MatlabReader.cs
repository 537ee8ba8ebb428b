namespace ScaCsp.MLNet.IO;

/// <summary>Reads the signals of a MATLAB file by the layout that its variables show. The layouts share its helpers.</summary>
internal sealed class MatlabReader(InputFile file, ReadOptions options)
{
    public InputFile File => file;

    public ReadOptions Options => options;

    public RecordingBuilder Recording { get; } = new(file);

    public static FileContent Read(InputFile file, ReadOptions options)
    {
        MatValue variables = MatFile.Open(file);
        var reader = new MatlabReader(file, options);
        return EeglabLayout.Read(reader, variables)
            ?? BnciLayout.Read(reader, variables)
            ?? BerlinLayout.Read(reader, variables)
            ?? BioSigLayout.Read(reader, variables)
            ?? OpenVibeLayout.Read(reader, variables)
            ?? FieldTripLayout.Read(reader, variables)
            ?? new PlainLayout(reader, variables).Read();
    }

    /// <summary>Signals from matrices that follow one another, each with a column for each channel or else a row.</summary>
    public SampleSource Source(string format, Signal[] signals, IReadOnlyList<MatNumbers> runs, bool inColumns = true)
    {
        int channels = signals.Length;
        long samples = runs.Sum(run => (long)run.Count / channels);
        float[] Channel(int channel)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            float[] values = new float[samples];
            int filled = 0;
            foreach (MatNumbers run in runs)
            {
                int length = run.Count / channels;
                var (first, stride) = inColumns ? (channel * length, 1) : (channel, channels);
                run.Copy(first, stride, signals[channel].Scale, values.AsSpan(filled, length));
                filled += length;
            }
            return values;
        }
        return new SampleSource(format, signals, samples, indices => [.. indices.Select(Channel)]);
    }

    /// <summary>Names that do not fit the channels in number are not used.</summary>
    public Signal[] Signals(int count, IEnumerable<string> names, string unit, double rate)
    {
        string[] known = [.. names.Take(FileLimits.CheckChannels(file, count) + 1)];
        if (known.Length > 0 && known.Length != count)
            Recording.Warn(
                ReadFindings.OddHeader,
                $"its list of channel names does not fit its {Wording.Count(count, "channel")}, so it is not used."
            );
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => SignalTypes.Describe(index, known.Length == count ? known[index] : "", "", unit, rate)),
        ];
    }

    public MatNumbers Matrix(MatValue value, string name) =>
        value is MatNumbers { Shape.Length: 2 } matrix ? matrix : throw Unusable(name, "a matrix of real numbers");

    /// <summary>A number for each event; none if the value is empty.</summary>
    public double[] Numbers(MatValue value, string name) =>
        value.Count == 0 ? []
        : value is MatNumbers { IsVector: true, Count: <= FileLimits.Events } numbers ? [.. numbers.Values]
        : throw Unusable(name, Invariant($"a vector of at most {FileLimits.Events} numbers"));

    public double Rate(MatValue value, string name) =>
        value.Number is { } rate && FileLimits.IsSampleRate(rate)
            ? rate
            : throw Unusable(name, $"a sample rate {FileLimits.SampleRateRange}");

    public void CheckLabels(string name, int labels, int cues)
    {
        if (labels != cues)
            throw Unusable(name, $"a label for each of the {Wording.Count(cues, "trial")}");
    }

    public RecordingFormatException Unusable(string name, string expected) =>
        file.Error($"{name} is not {expected}. Correct it in MATLAB or Octave, and save the file again.");
}
