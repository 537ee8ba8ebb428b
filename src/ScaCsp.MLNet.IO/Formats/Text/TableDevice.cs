using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds the devices whose layout fits a table without names, and names its columns after the likeliest.</summary>
internal sealed partial class TableDevice
{
    // After the clock come the markers, and maybe a label or two that the user added.
    private const int MostColumnsAfterClock = 4;

    private readonly TableShape _shape;
    private readonly ColumnSample[] _columns;
    private readonly Device[] _fitting;

    // 1 if pandas put its index before the device's columns.
    private readonly int _offset;

    public TableDevice(InputFile file, TableShape shape, ColumnSample[] columns, Device? preferred)
    {
        (_shape, _columns) = (shape, columns);
        Device[] FittingAt(int offset) => [.. KnownDevices.All.Where(device => Fits(device, columns[offset..]))];
        Device? declared = Array.Find(KnownDevices.All, device => device.Extension == file.Extension || HasTitle(device));
        // A counter that has not wrapped yet looks like an index, so what follows it must be a device's table too.
        bool Counts(Device device) =>
            columns[1 + device.Columns!.Counter!.Value] is { MeanStep: > 0 } counter && double.IsInteger(counter.First);
        _offset = shape.HasIndexColumn || (declared is null && columns[0].SteadyStep == 1 && FittingAt(1).Any(Counts)) ? 1 : 0;
        _fitting = declared is null ? FittingAt(_offset) : [declared];
        Device = preferred ?? _fitting.FirstOrDefault();
    }

    public Device? Device { get; }

    public double[] Rates => [.. _fitting.SelectMany(device => device.Rates).Distinct()];

    /// <summary>The column of a device's markers; in any other table, a last column that follows Unix time.</summary>
    public int? Marker =>
        (Device?.Columns, Clock) switch
        {
            ({ } layout, { } clock) => clock + layout.MarkerFromClock,
            ({ Width: { } width }, null) => _offset + width,
            (null, > 0 and int clock) when clock == _shape.Width - 2 => clock + 1,
            _ => (int?)null,
        }
            is { } column
        && _shape.NumberColumns.Contains(column)
            ? column
            : null;

    private int? Clock =>
        _offset + Device?.Columns?.Clock
        ?? (Array.FindLastIndex(_columns, column => column.IsUnixTime) is >= 0 and int last ? last : null);

    public Signal Describe(Signal plain, int column)
    {
        if (column == Marker)
            return plain with { Name = "Marker Channel", Alias = plain.Name };
        if (Device?.Columns is not { } layout)
            return plain;
        int eeg = column - _offset - layout.FirstEeg;
        return eeg >= 0 && eeg < EegCount(layout)
                ? new Signal($"{KnownDevices.NumberedEeg}{eeg}", Device.Unit) { Alias = plain.Name }
            : column - _offset == layout.Counter ? plain with { Kind = ChannelKind.Other, IsRoutine = true }
            : plain with { Kind = ChannelKind.Other };
    }

    /// <summary>
    /// The device that the whole recording points to, which may not be the one that its first rows did. Where another
    /// would give other channels or another rate, that is said.
    /// </summary>
    public Device? Settle(double rate, Func<double, bool> allowsRate, RecordingBuilder recording)
    {
        Device[] atRate = [.. _fitting.Where(device => device.Rates.Any(own => own == rate || allowsRate(own)))];
        Device[] ranked =
        [
            .. (atRate.Length > 0 ? atRate : _fitting).OrderByDescending(device =>
                (device.Rates.Contains(rate), Evidence(device))
            ),
        ];
        if (ranked is [var best, _, ..])
        {
            recording.Warn(
                ReadFindings.Layout,
                $"its layout fits more than one board: {string.Join("; ", ranked.Select(Summary))}. It was read as the first. "
                    + $"Choose the channels{Setting.Hint(nameof(ReadOptions.Channels))} "
                    + $"or give the sample rate{Setting.Hint(nameof(ReadOptions.SampleRate))} if it is not {best.Name}."
            );
        }
        return ranked.FirstOrDefault();
    }

    private static string Summary(Device device) =>
        $"{device.Name} ({device.Columns!.EegCounts[0]} channels at {Wording.Rates(device.Rates)})";

    private bool HasTitle(Device device) =>
        device.Title is { } title && _shape.Preamble.Any(line => line.Text.Contains(title, StringComparison.Ordinal));

    private static bool Fits(Device device, ColumnSample[] own)
    {
        if (device.Columns is not { Counter: { } counter } layout || (layout.Clock ?? layout.Width - 1) is not { } last)
            return false;
        if (last >= own.Length || last + MostColumnsAfterClock < own.Length - 1)
            return false;
        if (layout.Level is { } level)
            return own[counter].MostlyRises
                && own.Skip(layout.FirstEeg).Take(layout.EegCounts[0]).All(column => Math.Abs(column.First - level) < level / 4);
        return layout.Clock is null
            ? own[counter].SteadyStep == 1 && !own[last].IsLively && !own.Any(column => column.IsUnixTime)
            : own[last].IsUnixTime && own[counter].MostlyRises && !HasMoreEeg(layout, own[..last]);
    }

    /// <summary>Whether all that should be housekeeping looks like the EEG, as in a home-made table of the same width.</summary>
    private static bool HasMoreEeg(ColumnLayout layout, ColumnSample[] columns)
    {
        int end = layout.FirstEeg + layout.EegCounts[0];
        double usual = columns[layout.FirstEeg..end].Select(column => column.MeanStep).Order().ElementAt(layout.EegCounts[0] / 2);
        return columns.Length > end && columns[end..].All(column => column.IsLively && column.MeanStep / usual is > 0.2 and < 5);
    }

    /// <summary>The EEG columns that look like signals, less those that do not.</summary>
    private int Evidence(Device device) =>
        _columns.Skip(_offset + device.Columns!.FirstEeg).Take(EegCount(device.Columns)).Sum(column => column.IsLively ? 1 : -1);

    /// <summary>What the table states; else the most that there is room for before the clock and the markers.</summary>
    private int EegCount(ColumnLayout layout)
    {
        if (layout.EegCounts is [var only])
            return only;
        int end = Math.Min(Clock ?? _shape.NumberColumns[^1] + 1, Marker ?? int.MaxValue),
            room = end - _offset - layout.FirstEeg;
        Match? stated = _shape.Preamble.Select(line => ChannelCount().Match(line.Text)).FirstOrDefault(match => match.Success);
        return stated is null
            ? layout.EegCounts.LastOrDefault(count => count <= room, room)
            : Math.Min(room, (int)TextDecoding.Number(stated.Groups[1].Value)!);
    }

    [GeneratedRegex("Number of channels = ([0-9]{1,3})")]
    private static partial Regex ChannelCount();
}
