using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace ScaCsp.MLNet.IO;

/// <summary>CSV and other text tables, with a row for each sample and a column for each channel.</summary>
internal sealed partial class TableReader
{
    private const int MostCommentLines = 10_000;

    private readonly InputFile _file;
    private readonly TableShape _shape;
    private readonly TableColumns _columns;
    private readonly ChannelChoice _choice;
    private readonly RecordingBuilder _recording;
    private readonly LabelRuns _labels;
    private readonly List<float>[] _values;
    private readonly SampleScale[] _scales;
    private readonly List<double> _times = [];
    private readonly List<int> _breaks = [];
    private readonly int _neededCells;
    private string _trial = "";
    private (TableLine Line, int Cells)? _oddRow;

    private TableReader(InputFile file, TableShape shape, ReadOptions options)
    {
        (_file, _shape, _recording) = (file, shape, new RecordingBuilder(file));
        _columns = new TableColumns(file, shape, options.LabelColumn, _recording);
        _choice = new ChannelChoice(file, _columns.Signals, options);
        _labels = new LabelRuns(file, shape.Numbers);
        _values = [.. _choice.Indices.Select(_ => new List<float>())];
        _scales = [.. _choice.Indices.Select(column => _columns.Signals[column].Scale)];
        // Some writers drop the empty cells at the end of a row, which is harmless for a marker but not for a channel.
        _neededCells = Array.FindLastIndex(_columns.Signals, signal => signal.LeftOutBecause is null) + 1;
    }

    private int Rows => _values[0].Count;

    public static Recording Read(InputFile file, ReadOptions options)
    {
        using StreamReader text = TextDecoding.Open(file);
        using IEnumerator<TableLine> lines = TableLines.Read(file, text).GetEnumerator();
        var start = new List<TableLine>();
        for (int rows = 0; rows < TableShape.SampledLines && start.Count < MostCommentLines && lines.MoveNext();)
        {
            start.Add(lines.Current);
            rows += lines.Current.IsComment ? 0 : 1;
        }
        IEnumerable<TableLine> Rest()
        {
            while (lines.MoveNext())
                yield return lines.Current;
        }

        var shape = new TableShape(file, start);
        var reader = new TableReader(file, shape, options);
        IEnumerable<TableLine> data = start.Concat(Rest()).Where(line => line.Number >= shape.FirstDataLine && !line.IsComment);
        CellSplitter.ForEach(data, shape.Separator, reader.Add);
        if (text.CurrentEncoding.DecoderFallback is LegacyFallback { WasUsed: true })
            reader._recording.Warn("text that is not UTF-8 was read as Windows-1252. If names look wrong, save as UTF-8.");
        return reader.Finish(options);
    }

    private void Add(TableLine line, SepReader.Row row)
    {
        if (_oddRow is var (oddLine, cells))
            throw Misfit(oddLine, cells);
        int width = CellSplitter.Width(row);
        if (width > _shape.Width)
            throw Misfit(line, width);
        if (row.ColCount < _neededCells || IsFooter(Cell(row, 0), width))
        {
            // Only the last row may be like this: a footer, or where the recording was cut off.
            _oddRow = (line, width);
            return;
        }
        if (RepeatsHeader(row))
        {
            _breaks.Add(Rows);
            return;
        }

        FileLimits.CheckSize(_file, _values.Length, Rows + 1);
        bool startsTrial = _columns.TrialNumber is { } trial && !Cell(row, trial).SequenceEqual(_trial);
        if (startsTrial)
            _trial = Cell(row, _columns.TrialNumber!.Value).ToString();
        if (_columns.Label is { } label)
            _labels.Add(Rows, Cell(row, label), startsTrial);
        if (_columns.Time is { } time)
            _times.Add(_columns.HoldsNumbers(time) ? Number(line, row, time) : TableClock.TimeOfDay(Cell(row, time)));
        for (int channel = 0; channel < _values.Length; channel++)
            _values[channel].Add(_scales[channel].Apply(Number(line, row, _choice.Indices[channel])));
    }

    private Recording Finish(ReadOptions options)
    {
        if (_oddRow is var (line, _))
            _recording.Warn($"ignored the last row, in line {line.Number}, which is not a whole sample.");
        if (Rows == 0)
            throw _file.Error($"there are no rows of data under the header. {Wording.ExportAgain}");
        var clock = new TableClock(_times, _columns.TimeUnit);
        double rate = clock.Rate(_file, _shape.Preamble, options, _recording);
        foreach (int row in _breaks.Concat(clock.Breaks))
            _recording.AddBreak(row / rate);
        _labels.AddEvents(Rows, rate, _columns.HasMarkerName, _recording);
        _recording.Stamps = _times;
        return _recording.Build("Text table", rate, _choice, [.. _values.Select(channel => channel.ToArray())]);
    }

    private static ReadOnlySpan<char> Cell(SepReader.Row row, int column) => column < row.ColCount ? row[column].Span.Trim() : [];

    [GeneratedRegex("^(grand )?(totals?|sum|mean|average):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();

    private bool IsFooter(ReadOnlySpan<char> first, int width) =>
        Summary().IsMatch(first)
        || (width == 1 && _neededCells > 1 && !CellNumbers.IsMissing(first) && !_shape.Numbers.TryParse(first, out _));

    /// <summary>Files that were joined end to end keep their headers.</summary>
    private bool RepeatsHeader(SepReader.Row row) =>
        _shape.Names is { } names
        && Cell(row, _choice.Indices[0]).SequenceEqual(names[_choice.Indices[0]])
        && CellSplitter.Cells(row).SequenceEqual(names);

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
        throw _file.Error($"line {line.Number}, column {_columns.Signals[column].Name}, has {Wording.Quote(cell)}, {problem}.");
    }

    private RecordingFormatException Misfit(TableLine line, int cells) =>
        _file.Error(
            $"line {line.Number} has {Wording.Count(cells, "cell")}, {Wording.Quote(line.Text)}, and is not a sample "
                + $"of a table with {_shape.Width} columns. Correct or remove that line."
        );
}
