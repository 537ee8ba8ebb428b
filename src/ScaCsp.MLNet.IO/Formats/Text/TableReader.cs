using System.Buffers;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using static ScaCsp.MLNet.IO.CellSplitter;

namespace ScaCsp.MLNet.IO;

/// <summary>CSV and other text tables, with a row for each sample and a column for each channel.</summary>
internal sealed partial class TableReader
{
    private const int MostCommentLines = 10_000;

    // A logger tears a line now and then. More than this is a table of another shape.
    private const int RowsPerTornLine = 500;

    private static readonly SearchValues<char> ControlCharacters = SearchValues.Create(
        "\0\u0001\u0002\u0003\u0004\u0005\u0006\u0007\u0008"
    );

    private readonly InputFile _file;
    private readonly TableShape _shape;
    private readonly TableColumns _columns;
    private readonly ChannelChoice _choice;
    private readonly RecordingBuilder _recording;
    private readonly TableEvents _events;
    private readonly List<float>[] _values;
    private readonly SampleScale[] _scales;
    private readonly List<double> _times = [];
    private readonly List<int> _breaks = [];
    private readonly int _neededCells;
    private readonly List<(TableLine Line, int Cells, int Row)> _oddRows = [];
    private TimeText? _firstTime;
    private bool _needsSpareColumn;

    private TableReader(InputFile file, TableShape shape, ReadOptions options, Device? board)
    {
        (_file, _shape, _recording) = (file, shape, new RecordingBuilder(file));
        _columns = new TableColumns(file, shape, options.LabelColumn, board);
        if (shape.Names is null && _columns.Layout?.Device is null)
            _recording.Warn(
                ReadFindings.Layout,
                "the table has no header, so its columns are named by number. Choose the channels if some are not EEG."
            );
        _choice = new ChannelChoice(file, _columns.Signals, options);
        _events = new TableEvents(file, shape, _columns);
        _values = [.. _choice.Indices.Select(_ => new List<float>())];
        _scales = [.. _choice.Indices.Select(column => _columns.Signals[column].Scale)];
        // Some writers drop the empty cells at the end of a row, which is harmless for a marker but not for a channel.
        _neededCells = Array.FindLastIndex(_columns.Signals, signal => signal.LeftOutBecause is null) + 1;
    }

    private bool IsTurned { get; init; }

    private int Rows => _values[0].Count;

    public static Recording Read(InputFile file, ReadOptions options) => Read(file, options, board: null);

    private static Recording Read(InputFile file, ReadOptions options, Device? board, bool hasSpareColumn = false)
    {
        using StreamReader text = TextDecoding.Open(file);
        using IEnumerator<TableLine> lines = TableLines.Read(file, text).GetEnumerator();
        var start = new List<TableLine>();
        int rows = 0;
        while (rows < TableShape.SampledLines && start.Count < MostCommentLines && lines.MoveNext())
        {
            start.Add(lines.Current);
            rows += lines.Current.IsComment ? 0 : 1;
        }
        IEnumerable<TableLine> Rest()
        {
            while (lines.MoveNext())
                yield return lines.Current;
        }

        List<TableLine>? turned = rows < TableShape.SampledLines ? ChannelsInRows.Turn(file, start) : null;
        var shape = new TableShape(
            file,
            turned?[..Math.Min(turned.Count, start.Count + TableShape.SampledLines)] ?? start,
            hasSpareColumn
        );
        var reader = new TableReader(file, shape, options, board) { IsTurned = turned is not null };
        if (reader.IsTurned)
            reader._recording.Warn(
                ReadFindings.Layout,
                "the table is far wider than it is long, so each row was read as a channel."
            );
        IEnumerable<TableLine> data = (turned ?? start.Concat(Rest())).Where(line =>
            line.Number >= shape.FirstDataLine && !line.IsComment
        );
        ForEach(data.TakeWhile(_ => !reader._needsSpareColumn), shape.Separator, reader.Add);
        if (reader._needsSpareColumn)
            return Read(file, options, board, hasSpareColumn: true);
        if (text.CurrentEncoding.DecoderFallback is LegacyFallback { WasUsed: true })
            reader._recording.Warn(
                ReadFindings.Encoding,
                "text that is not UTF-8 was read as Windows-1252. If names look wrong, save as UTF-8."
            );
        Recording recording = reader.Finish(options, out Device? settled);
        // Boards of one width are told apart by their rates, which only the whole table shows.
        bool isMisread =
            board is null && settled?.Columns is { } layout && !layout.HasSameEeg(reader._columns.Layout!.Device!.Columns!);
        return isMisread ? Read(file, options, settled, hasSpareColumn) : recording;
    }

    private void Add(TableLine line, SepReader.Row row)
    {
        int width = Width(row);
        _needsSpareColumn |= _shape.MayHaveSpareColumn && width == _shape.Width + 1;
        if (_needsSpareColumn)
            return;
        if (
            width > _shape.Width
            || row.ColCount < _neededCells
            || IsFooter(Cell(row, 0), width)
            || line.Text.AsSpan().TrimEnd('\0').ContainsAny(ControlCharacters)
        )
        {
            _oddRows.Add((line, width, Rows));
            if (_oddRows.Count > TableShape.SampledLines + Rows / RowsPerTornLine)
                throw Misfit(_oddRows[0].Line, _oddRows[0].Cells);
            return;
        }
        if (RepeatsHeader(row))
        {
            _breaks.Add(Rows);
            return;
        }

        FileLimits.CheckSize(_file, _values.Length, Rows + 1);
        bool isSample = !(HasNoValues(row) && _events.IsEventAlone(row));
        _events.Add(Rows, row, isSample);
        if (!isSample)
            return;
        if (_columns.Time is { } time)
        {
            TimeText? text = _columns.HoldsNumbers(time) ? null : TimeText.Read(Cell(row, time));
            _firstTime ??= text;
            _times.Add(_columns.HoldsNumbers(time) ? Number(line, row, time) : text?.After(_times.LastOrDefault()) ?? double.NaN);
        }
        for (int channel = 0; channel < _values.Length; channel++)
            _values[channel].Add(_scales[channel].Apply(Number(line, row, _choice.Indices[channel])));
    }

    private Recording Finish(ReadOptions options, out Device? board)
    {
        SettleOddRows();
        if (Rows == 0)
            throw _file.Error($"there are no rows of data under the header. {Wording.ExportAgain}").As(ReadProblem.Empty);
        ClockFit? fit = _columns.Time is null ? null : new ClockFit(_times, _columns.TimeUnit);
        var clock = new TableClock(fit);
        double rate = clock.Rate(_file, _columns.StatedRate, _columns.DeviceRates, options, _recording);
        bool isGiven = (options.SampleRate ?? _columns.StatedRate) is not null;
        board = _columns.Layout?.Settle(rate, own => !isGiven && clock.Allows(own), _recording);
        foreach (int row in _breaks.Concat(fit?.Breaks ?? []))
            _recording.AddBreak(row / rate);
        _recording.Clock = ClockAt(rate);
        _events.AddTo(_recording, Rows, rate, fit);
        return _recording.Build("Text table", rate, _choice, [.. _values.Select(channel => channel.ToArray())]);
    }

    /// <summary>The last row may be a footer, or cut off. A few others may be torn, and each of those is a gap.</summary>
    private void SettleOddRows()
    {
        if (_oddRows is not [var first, ..])
            return;
        bool isLastAlone = _oddRows.Count == 1 && first.Row == Rows && first.Cells <= _shape.Width;
        if (!isLastAlone && _oddRows.Count > Rows / RowsPerTornLine)
            throw Misfit(first.Line, first.Cells);
        _breaks.AddRange(_oddRows.Select(odd => odd.Row).Where(row => row > 0 && row < Rows));
        string lines = PlainText.List(_oddRows.Select(odd => TextDecoding.Label(odd.Line.Number)));
        _recording.Warn(
            ReadFindings.CutOff,
            isLastAlone
                ? $"ignored the last row, in line {lines}, which is not a whole sample."
                : $"left a gap at line {lines}, where a row is not a whole sample."
        );
    }

    private RecordingClock ClockAt(double rate)
    {
        if (_times.Count == 0)
            return new();
        double? unix = ClockFit.UnixUnit(_times.Skip(_times.Count / 2).FirstOrDefault(double.IsFinite));
        bool areMilliseconds = (_times[^1] - _times[0]) / _times.Count * rate > Math.Sqrt(1000);
        return new()
        {
            Stamps = _times,
            IsStamped = true,
            StampUnit = unix ?? _columns.TimeUnit ?? (areMilliseconds ? 1e-3 : 1),
            Origin = _firstTime?.HasDate ?? unix is not null ? 0 : null,
            HasZone = _firstTime?.HasZone ?? unix is not null,
        };
    }

    [GeneratedRegex("^(grand )?(totals?|sum|mean|average):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();

    private bool IsFooter(ReadOnlySpan<char> first, int width) =>
        Summary().IsMatch(first) || (width == 1 && _neededCells > 1 && !CellNumbers.IsMissing(first) && !IsNumberOrTime(first));

    private bool IsNumberOrTime(ReadOnlySpan<char> cell) =>
        _shape.Numbers.TryParse(cell, out _)
        || (_columns.Time == 0 && char.IsAsciiDigit(cell[0]) && TimeText.Read(cell) is not null);

    private bool HasNoValues(SepReader.Row row)
    {
        foreach (int column in _choice.Indices)
        {
            if (!Cell(row, column).IsEmpty)
                return false;
        }
        return true;
    }

    /// <summary>Files that were joined end to end keep their headers.</summary>
    private bool RepeatsHeader(SepReader.Row row) =>
        _shape.Names is { } names
        && Cell(row, _choice.Indices[0]).SequenceEqual(names[_choice.Indices[0]])
        && Cells(row).SequenceEqual(names);

    private double Number(TableLine line, SepReader.Row row, int column)
    {
        ReadOnlySpan<char> cell = Cell(row, column);
        if (_shape.Numbers.TryParse(cell, out double value))
            return value;
        if (CellNumbers.IsMissing(cell))
            return double.NaN;
        string problem = CellNumbers.IsNumber(cell.ToString())
            ? $"but other numbers have '{_shape.Numbers.Mark}' as their decimal mark. Use one mark throughout"
            : "which is not a number. Correct it, or leave the cell empty if the value is missing";
        string name = _columns.Signals[column].Name,
            place = IsTurned ? $"channel {name}, cell {line.Number}" : $"line {line.Number}, column {name}";
        throw _file.Error($"{place}, has {Wording.Quote(cell)}, {problem}.");
    }

    private RecordingFormatException Misfit(TableLine line, int cells) =>
        _file.Error(
            $"line {line.Number} has {Wording.Count(cells, "cell")}, {Wording.Quote(line.Text)}, and is not a sample "
                + $"of a table with {_shape.Width} columns. Correct or remove that line."
        );
}
