using System.Text.RegularExpressions;
using static ScaCsp.MLNet.IO.ColumnHeadings;

namespace ScaCsp.MLNet.IO;

/// <summary>Decides what each column of a table is: a channel, the time, the labels, or nothing to read.</summary>
internal sealed partial class TableColumns
{
    private const int MostLabelColumns = 8;

    private readonly TableShape _shape;
    private readonly ColumnSample[] _samples;
    private readonly string[] _keys;
    private readonly Device? _device;
    private readonly int[] _deviceMarkers;

    /// <summary>A table without names is read as that of <paramref name="board"/>, if one is given.</summary>
    public TableColumns(InputFile file, TableShape shape, string? labelColumn, Device? board)
    {
        _shape = shape;
        _samples = [.. All.Select(column => new ColumnSample(shape, column))];
        Signals = [.. All.Select(column => Named(shape.Names?[column] ?? "", TableShape.Cell(shape.UnitRow, column), column))];
        if (2 * Signals.Count(signal => ChannelNames.IsPlaceholder(signal.Name)) > Signals.Length)
        {
            Layout = new TableDevice(file, shape, _samples, board);
            Signals =
            [
                .. Signals.Select(
                    (signal, column) => ChannelNames.IsPlaceholder(signal.Name) ? Layout.Describe(signal, column) : signal
                ),
            ];
        }
        _device = Layout is null ? KnownDevices.Named(Signals.Select(signal => signal.Name)) : Layout.Device;
        _keys = [.. Signals.Select(signal => Key(signal.Name))];
        int[] times = [.. All.Where(IsTime).OrderBy(column => (!HoldsNumbers(column), !_samples[column].IsTimeOfDay))];
        _deviceMarkers = DeviceMarkers(First(times));
        Labels = labelColumn is null ? [.. NamedLabels().Take(MostLabelColumns)] : [FindLabel(file, labelColumn)];
        if (Labels.Length == 0)
            (Labels, LabelIsGuess) = ([.. All.Where(HoldsWords).Take(1), .. All.Where(StartsEmpty).Take(MostLabelColumns)], true);
        Time = First(times.Except(Labels).OrderBy(column => !TimeName().IsMatch(_keys[column]) && Layout is null));
        TrialNumber = First(All.Except(Labels).Where(column => TrialName().IsMatch(_keys[column])));
        Signals = [.. Signals.Select(WithRole)];
    }

    public Signal[] Signals { get; }

    /// <summary>The devices that a table without names may be from; null for one with names.</summary>
    public TableDevice? Layout { get; }

    /// <summary>The columns that may hold the events, the likeliest first.</summary>
    public int[] Labels { get; }

    /// <summary>Whether the label column was taken only because it holds words, or is mostly empty.</summary>
    public bool LabelIsGuess { get; }

    public int? Time { get; }

    /// <summary>A column that numbers the trials, and so separates neighbouring blocks that have the same label.</summary>
    public int? TrialNumber { get; }

    public double[] DeviceRates => Layout?.Rates ?? _device?.Rates ?? [];

    /// <summary>The rate in a line above the data, or in a column of its own, as OpenViBE 1 writes it.</summary>
    public double? StatedRate =>
        _shape
            .Preamble.Select(line => TableClock.StatedRate(line.Text))
            .Concat(All.Where(column => RateName().IsMatch(_keys[column])).Select(column => (double?)_samples[column].First))
            .FirstOrDefault(rate => rate is not (null or double.NaN));

    /// <summary>Seconds in one unit of the time column, if its header or its form says so.</summary>
    public double? TimeUnit =>
        Time is not { } column ? null
        : !HoldsNumbers(column) ? 1
        : TimeName().Match(_keys[column]).Groups["unit"].Value is { Length: > 0 } unit ? SecondsPer(unit)
        : SecondsPer(Signals[column].Unit.ToLowerInvariant());

    private IEnumerable<int> All => Enumerable.Range(0, _shape.Width);

    public static bool IsLabelName(string name) => LabelName().IsMatch(Key(name)) || MarkerName().IsMatch(Key(name));

    public bool IsDeviceMarker(int column) => _deviceMarkers.Contains(column);

    /// <summary>Whether a label column's name or device says that 0 means "no event" and is not a class.</summary>
    public bool HoldsMarkers(int column) => IsDeviceMarker(column) || MarkerName().IsMatch(_keys[column]);

    public bool HoldsNumbers(int column) => Array.BinarySearch(_shape.NumberColumns, column) >= 0;

    private static int? First(IEnumerable<int> columns) => columns.Cast<int?>().FirstOrDefault();

    private static double? SecondsPer(string unit) =>
        unit switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
            "us" or "\u00B5s" or "\u03BCs" or "micros" or "microseconds" => 1e-6,
            _ => null,
        };

    private static Signal Named(string header, string unit, int column)
    {
        if (UnitSuffix().Match(header) is { Success: true } match)
        {
            string suffix = match.Groups["unit"].Value.Trim();
            // Brackets may also hold a position or a remark, which is part of the name.
            if (Units.IsVoltage(suffix) || SecondsPer(suffix.ToLowerInvariant()) is not null)
                return new Signal(header[..match.Index].TrimEnd(), suffix);
        }
        return new Signal(header.Length > 0 ? header : $"Column {column + 1}", unit.Trim('(', ')', '[', ']'));
    }

    /// <summary>The name in lower case, with letters and digits only.</summary>
    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private int FindLabel(InputFile file, string wanted)
    {
        bool IsWanted(string? name) => wanted.Trim().Equals(name, StringComparison.OrdinalIgnoreCase);
        int column = _deviceMarkers
            .Concat(All)
            .FirstOrDefault(column => IsWanted(Signals[column].Name) || IsWanted(Signals[column].Alias), -1);
        if (column < 0 && TextDecoding.Number(wanted) is { } number && double.IsInteger(number) && number <= Signals.Length)
            column = (int)Math.Max(0, number) - 1;
        return column >= 0
            ? column
            : throw new ArgumentException(
                $"{file.Path}: there is no label column {Wording.Quote(wanted)}. "
                    + $"The columns are {Wording.List(Signals.Select(signal => signal.Name))}."
            );
    }

    /// <summary>By the device's names for them, or else by their place beside the clock.</summary>
    private int[] DeviceMarkers(int? time)
    {
        IEnumerable<int> named = (_device?.Markers ?? []).SelectMany(name => All.Where(column => _keys[column] == Key(name)));
        int? placed = Layout is null && _device?.Columns?.Width is null ? time + _device?.Columns?.MarkerFromClock : null;
        return placed is { } column && HoldsNumbers(column) && _keys[column] == "other" ? [.. named, column] : [.. named];
    }

    private IEnumerable<int> NamedLabels() =>
        All.Where(column => LabelName().IsMatch(_keys[column]))
            .OrderBy(column => LabelName().Match(_keys[column]).Groups[2].Value is not ("" or "label"))
            .Union(_deviceMarkers)
            .Union(All.Where(column => MarkerName().IsMatch(_keys[column])));

    private bool IsTime(int column) =>
        TimeName().IsMatch(_keys[column])
        || (SecondsPer(Signals[column].Unit) is not null && _samples[column].SteadyStep is not null)
        || (
            !IsElectrode(column)
            && !IsLabelName(_keys[column])
            && (_samples[column] is { IsUnixTime: true } or { IsTimeOfDay: true } || (column == 0 && StartsWithTime()))
        );

    private bool StartsWithTime() =>
        _samples[0].SteadyStep is { } step
        && (step < 0.09 || (step != 1 && Layout is { Device: null } && !_samples.Any(column => column.IsUnixTime)));

    private bool IsElectrode(int column) => ChannelNames.IsElectrode(Signals[column].Name);

    private bool HoldsWords(int column) =>
        !HoldsNumbers(column)
        && !IsBookkeeping(column)
        && !IsTime(column)
        && _shape.Rows.Any(row => TableShape.Cell(row, column) is [var first, ..] && (char.IsLetter(first) || first == '/'));

    /// <summary>Its first marker may come after the rows that were looked at.</summary>
    private bool StartsEmpty(int column) =>
        !IsElectrode(column)
        && !IsBookkeeping(column)
        && !ChannelNames.IsAuxiliary(Signals[column].Name)
        && _shape.Rows.TrueForAll(row => TableShape.Cell(row, column).Length == 0);

    private bool IsBookkeeping(int column) => BookkeepingName().IsMatch(_keys[column]) || TrialName().IsMatch(_keys[column]);

    private bool IsIndex(int column) =>
        IsBookkeeping(column)
        || (column == 0 && (_shape.Names?[0].Length == 0 || (!IsElectrode(0) && _samples[0].SteadyStep == 1)));

    private Signal WithRole(Signal signal, int column)
    {
        string? role =
            Labels.Contains(column) ? "label column"
            : IsTime(column) ? "time column"
            : IsLabelName(_keys[column]) || IsDeviceMarker(column) ? "another label column"
            : IsIndex(column) ? "index column"
            : RateName().IsMatch(_keys[column]) ? "sample rate"
            : null;
        if (role is not null)
            return signal with { LeftOutBecause = role, IsRoutine = true };
        // An electrode whose first rows are empty is still a channel, and one with a stray word in it is an error to report.
        if (!HoldsNumbers(column) && !IsElectrode(column) && !_samples[column].HasManyNumbers)
            return signal with { LeftOutBecause = "no numbers" };
        return signal.Unit.Length == 0 && _device?.IsEeg(signal.Name) == true ? signal with { Unit = _device.Unit } : signal;
    }

    [GeneratedRegex(@"(\((?<unit>[^()]{1,12})\)|\[(?<unit>[^\[\]]{1,12})\]|[_/](?<unit>[^_/]{2}))$", RegexOptions.RightToLeft)]
    private static partial Regex UnitSuffix();
}
