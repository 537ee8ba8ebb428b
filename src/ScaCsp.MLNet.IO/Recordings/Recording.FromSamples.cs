using MathNet.Numerics.LinearAlgebra;

namespace ScaCsp.MLNet.IO;

// Recordings that an app holds in memory, as its amplifier delivered them.
public sealed partial class Recording
{
    private static int _madeInMemory;

    /// <summary>
    /// Makes a recording from samples in memory, for cutting into trials. The samples are copied. Its
    /// <see cref="FilePath"/> is a name that no other recording has, such as "recording 1".
    /// </summary>
    /// <param name="samples">A row for each channel, in microvolts. A missing sample is NaN.</param>
    /// <param name="sampleRate">Samples per second.</param>
    /// <param name="channelNames">A name for each row. As in a file, a name such as EOG or Accel X marks what is not EEG.</param>
    /// <param name="events">The cues, with onsets in seconds from the first sample.</param>
    /// <exception cref="ArgumentException">The rows differ in length or from the names, or the rate is not one.</exception>
    public static Recording FromSamples(
        IReadOnlyList<float[]> samples,
        double sampleRate,
        IReadOnlyList<string> channelNames,
        IEnumerable<RecordingEvent> events
    )
    {
        ArgumentNullException.ThrowIfNull(samples);
        int length = samples.Count > 0 ? samples[0]?.Length ?? 0 : 0;
        if (samples.Any(row => row?.Length != length))
            throw new ArgumentException($"Every channel needs as many samples as the first, which has {length}.");
        return FromCells(samples.Count, length, (row, column) => samples[row][column], sampleRate, channelNames, events);
    }

    /// <inheritdoc cref="FromSamples(IReadOnlyList{float[]}, double, IReadOnlyList{string}, IEnumerable{RecordingEvent})"/>
    public static Recording FromSamples(
        double[,] samples,
        double sampleRate,
        IReadOnlyList<string> channelNames,
        IEnumerable<RecordingEvent> events
    )
    {
        ArgumentNullException.ThrowIfNull(samples);
        var (rows, columns) = (samples.GetLength(0), samples.GetLength(1));
        return FromCells(rows, columns, (row, column) => samples[row, column], sampleRate, channelNames, events);
    }

    /// <inheritdoc cref="FromSamples(IReadOnlyList{float[]}, double, IReadOnlyList{string}, IEnumerable{RecordingEvent})"/>
    public static Recording FromSamples(
        Matrix<double> samples,
        double sampleRate,
        IReadOnlyList<string> channelNames,
        IEnumerable<RecordingEvent> events
    )
    {
        ArgumentNullException.ThrowIfNull(samples);
        return FromCells(samples.RowCount, samples.ColumnCount, samples.At, sampleRate, channelNames, events);
    }

    private static Recording FromCells(
        int rows,
        int columns,
        Func<int, int, double> cell,
        double sampleRate,
        IReadOnlyList<string> channelNames,
        IEnumerable<RecordingEvent> events
    )
    {
        ArgumentNullException.ThrowIfNull(channelNames);
        ArgumentNullException.ThrowIfNull(events);
        new ReadOptions { SampleRate = sampleRate, Channels = channelNames }.Validate();
        if (rows != channelNames.Count || columns == 0)
        {
            throw new ArgumentException(
                $"The samples are {rows} × {columns}, for {Wording.Count(channelNames.Count, "channel name")}. "
                    + "Give a row of samples for each channel, and a name for each row."
            );
        }
        RecordingEvent[] given = [.. events];
        if (given.Any(item => string.IsNullOrWhiteSpace(item?.Label)))
            throw new ArgumentException("One of the events is null or has no label.");

        float[] Row(int row)
        {
            float[] values = new float[columns];
            for (int column = 0; column < columns; column++)
                values[column] = (float)cell(row, column) is var value && float.IsFinite(value) ? value : float.NaN;
            return values;
        }
        ChannelKind[] kinds = ChannelClassifier.Classify([.. channelNames.Select(name => new Signal(name, Units.Microvolts))]);
        var recording = new Recording
        {
            FilePath = Invariant($"recording {Interlocked.Increment(ref _madeInMemory)}"),
            Format = "Samples in memory",
            SampleRate = sampleRate,
            Channels =
            [
                .. channelNames.Select((name, row) => new RecordingChannel(name, Units.Microvolts, kinds[row], Row(row))),
            ],
        };
        return recording.WithEvents(given);
    }
}
