using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Names the columns of a table without a header: BrainFlow's, those of the OpenBCI GUI before version 5, or any.
/// </summary>
internal static partial class HeaderlessColumns
{
    public static Signal[] Name(TableShape shape, RecordingBuilder recording)
    {
        Signal[] signals = [.. Enumerable.Range(1, shape.Width).Select(number => new Signal($"Column {number}", ""))];
        int clock = shape.NumberColumns.LastOrDefault(column => IsUnixTime(shape, column), -1);
        bool isBrainFlow = clock > 0 && clock == shape.Width - 2;
        (int First, int Count) eeg = default;
        if (KnownDevices.All.FirstOrDefault(device => HasTitle(shape, device))?.Columns is { } titled)
            eeg = (titled.FirstEeg, OpenBciChannels(shape, clock));
        else if (isBrainFlow && KnownDevices.All.FirstOrDefault(device => device.Columns?.Clock == clock)?.Columns is { } board)
            eeg = (board.FirstEeg, board.EegCounts[0]);

        if (eeg.Count > 0)
        {
            // The names that the OpenBCI GUI gives, so that a model carries over between its two kinds of export.
            signals =
            [
                .. signals.Select(
                    (signal, column) =>
                        column >= eeg.First && column < eeg.First + eeg.Count
                            ? new Signal($"{KnownDevices.OpenBciGui.EegPrefix}{column - eeg.First}", Units.Microvolts)
                            : signal with
                            {
                                Kind = ChannelKind.Other,
                            }
                ),
            ];
        }
        else
        {
            recording.Warn(
                "the table has no header, so its columns are named by number. Choose the channels if some are not EEG."
            );
        }
        if (clock >= 0)
            signals[clock] = new Signal("Timestamp", "");
        else if (SteadyStep(shape, 0) is { } step && step != 1)
            signals[0] = new Signal("Time", "");
        if (isBrainFlow)
            signals[^1] = new Signal("Marker Channel", "");
        return signals;
    }

    /// <summary>The amount by which a column rises from nearly every row to the next, as no signal does; else null.</summary>
    public static double? SteadyStep(TableShape shape, int column)
    {
        double[] values = Values(shape, column);
        double[] steps = [.. values.Zip(values.Skip(1), (before, after) => after - before).Order()];
        if (steps.Length < 4)
            return null;
        double median = steps[steps.Length / 2];
        return median > 0 && steps.Count(step => Math.Abs(step - median) <= 0.3 * median) >= 0.95 * steps.Length ? median : null;
    }

    private static bool HasTitle(TableShape shape, Device device) =>
        device.Title is { } title && shape.Preamble.Any(line => line.Text.Contains(title, StringComparison.Ordinal));

    private static double[] Values(TableShape shape, int column) =>
        [
            .. shape.Rows.Select(row =>
                shape.Numbers.TryParse(TableShape.Cell(row, column), out double value) ? value : double.NaN
            ),
        ];

    /// <summary>Seconds or milliseconds since 1970. The OpenBCI GUI may start with a row of zeros.</summary>
    private static bool IsUnixTime(TableShape shape, int column) =>
        Values(shape, column).Count(value => value is (> 1e9 and < 5e9) or (> 1e12 and < 5e12)) > 0.9 * shape.Rows.Count;

    private static int OpenBciChannels(TableShape shape, int clock)
    {
        Match? stated = shape.Preamble.Select(line => ChannelCount().Match(line.Text)).FirstOrDefault(match => match.Success);
        const int IndexAndAccelerometer = 4;
        return stated is null
            ? shape.NumberColumns.Count(column => column != clock) - IndexAndAccelerometer
            : (int)TextDecoding.Number(stated.Groups[1].Value)!;
    }

    [GeneratedRegex("Number of channels = ([0-9]{1,3})")]
    private static partial Regex ChannelCount();
}
