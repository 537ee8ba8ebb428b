using System.Text.RegularExpressions;
using static ScaCsp.MLNet.IO.ColumnNames;

namespace ScaCsp.MLNet.IO;

/// <summary>Decides what each column of a table is: a channel, the time, the labels, or nothing to read.</summary>
internal sealed partial class TableColumns
{
    private readonly TableShape _shape;

    public TableColumns(InputFile file, TableShape shape, string? labelColumn, RecordingBuilder recording)
    {
        _shape = shape;
        Signals = shape.Names is { } names
            ? [.. names.Select((name, column) => Named(name, TableShape.Cell(shape.UnitRow, column), column))]
            : HeaderlessColumns.Name(shape, recording);
        Label = labelColumn is null ? FindLabel(recording) : FindLabel(file, labelColumn);
        int[] others = [.. Enumerable.Range(0, Signals.Length).Where(column => column != Label)];
        Time = First(others.Where(column => TimeName().IsMatch(Key(column))).OrderBy(column => !HoldsNumbers(column)));
        TrialNumber = First(others.Where(column => TrialName().IsMatch(Key(column))));
        for (int column = 0; column < Signals.Length; column++)
        {
            string? reason = ReasonToLeaveOut(column);
            Signals[column] = Signals[column] with { LeftOutBecause = reason, IsRoutine = reason is not (null or "no numbers") };
        }
    }

    public Signal[] Signals { get; }

    public int? Label { get; }

    public int? Time { get; }

    /// <summary>A column that numbers the trials, and so separates neighbouring blocks that have the same label.</summary>
    public int? TrialNumber { get; }

    /// <summary>Whether the label column's name says that 0 means "no event" and is not a class.</summary>
    public bool HasMarkerName => Label is { } column && MarkerName().IsMatch(Key(column));

    /// <summary>Seconds in one unit of the time column, if its header or its form says so.</summary>
    public double? TimeUnit =>
        Time is not { } column ? null
        : !HoldsNumbers(column) ? 1
        : TimeName().Match(Key(column)).Groups["unit"].Value is { Length: > 0 } unit ? SecondsPer(unit)
        : SecondsPer(Signals[column].Unit.ToLowerInvariant());

    public static bool IsLabelName(string name) => LabelName().IsMatch(Key(name)) || MarkerName().IsMatch(Key(name));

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
        if (header.StartsWith(KnownDevices.OpenBciGui.EegPrefix!, StringComparison.Ordinal) && char.IsAsciiDigit(header[^1]))
            return new Signal(header, Units.Microvolts);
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

    private string Key(int column) => Key(Signals[column].Name);

    private int FindLabel(InputFile file, string wanted)
    {
        int column = Array.FindIndex(Signals, signal => signal.Name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        if (column < 0 && TextDecoding.Number(wanted) is { } number && double.IsInteger(number) && number <= Signals.Length)
            column = (int)number - 1;
        return column >= 0
            ? column
            : throw new ArgumentException(
                $"{file.Path}: there is no label column {Wording.Quote(wanted)}. "
                    + $"The columns are {Wording.List(Signals.Select(signal => signal.Name))}."
            );
    }

    private int? FindLabel(RecordingBuilder recording)
    {
        IEnumerable<int> all = Enumerable.Range(0, Signals.Length);
        int[] named =
        [
            .. all.Where(column => LabelName().IsMatch(Key(column))),
            .. all.Where(column => MarkerName().IsMatch(Key(column))),
        ];
        int[] candidates = named.Length > 0 ? named : [.. all.Where(HoldsWords)];
        if (candidates.Length > 0 && named.Length != 1)
            recording.Warn(
                $"took the events from column {Signals[candidates[0]].Name}. "
                    + $"Name the label column{Setting.Hint(nameof(ReadOptions.LabelColumn))} to choose another."
            );
        return First(candidates);
    }

    private bool HoldsWords(int column) =>
        !HoldsNumbers(column)
        && !IsBookkeeping(column)
        && !TimeName().IsMatch(Key(column))
        && _shape.Rows.Any(row => TableShape.Cell(row, column) is [var first, ..] && char.IsLetter(first));

    private bool IsBookkeeping(int column) => BookkeepingName().IsMatch(Key(column)) || TrialName().IsMatch(Key(column));

    private string? ReasonToLeaveOut(int column)
    {
        string key = Key(column);
        if (column == Label)
            return "label column";
        if (TimeName().IsMatch(key))
            return "time column";
        if (IsLabelName(key))
            return "another label column";
        bool isUnnamed = _shape.Names?[column].Length == 0;
        if (IsBookkeeping(column) || (isUnnamed && column == 0) || (column == 0 && CountsRows(column)))
            return "index column";
        // An electrode whose first rows are empty is still a channel, and one with a stray word in it is an error to report.
        return HoldsNumbers(column) || ChannelClassifier.IsElectrode(Signals[column].Name) ? null : "no numbers";
    }

    private bool CountsRows(int column) =>
        !ChannelClassifier.IsElectrode(Signals[column].Name) && HeaderlessColumns.SteadyStep(_shape, column) == 1;

    [GeneratedRegex(@"(\((?<unit>[^()]{1,12})\)|\[(?<unit>[^\[\]]{1,12})\]|[_/](?<unit>[^_/]{2}))$", RegexOptions.RightToLeft)]
    private static partial Regex UnitSuffix();
}
