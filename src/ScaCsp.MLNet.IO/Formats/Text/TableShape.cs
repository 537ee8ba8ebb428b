using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>What the first lines show about a table: its separator, its header and where its data starts.</summary>
internal sealed partial class TableShape
{
    public const int SampledLines = 200;

    public TableShape(InputFile file, IReadOnlyList<TableLine> start, bool hasSpareColumn = false)
    {
        TableLine[] lines = [.. start.Where(line => !line.IsComment)];
        (Separator, List<string[]> rows) = Split(lines);
        // Titles come first, so the later rows show what data looks like.
        List<string[]> later = rows[(rows.Count / 2)..];
        int widest = later.Select(row => row.Length).DefaultIfEmpty().Max();
        if (widest > FileLimits.Channels)
        {
            throw file.Error(
                $"{widest} columns are past the limit of {FileLimits.Channels}. "
                    + "A table needs a row for each sample and a column for each channel."
            );
        }
        NumberColumns = [.. Enumerable.Range(0, widest).Where(column => HoldsNumbers(later, column))];
        (Names, UnitRow, int firstData) = FindHeader(file, lines, rows, widest);
        if (firstData == rows.Count)
            throw file.Error($"there are no rows of data under the header. {Wording.ExportAgain}").As(ReadProblem.Empty);

        FirstDataLine = lines[firstData].Number;
        Rows = rows[firstData..];
        Preamble = [.. start.TakeWhile(line => line.Number < FirstDataLine)];
        HasIndexColumn = firstData > 0 && rows[firstData - 1] is ["", "0", ..];
        Names ??= CommentedHeader(widest);
        Width = Names?.Length ?? widest + (hasSpareColumn ? 1 : 0);
        MayHaveSpareColumn = Names is null && !hasSpareColumn && lines[^1].Text.EndsWith(Separator);
        if (Names is null && Separator == ',' && AreHalvesOfNumbers(Rows))
            throw file.Error(
                "commas both separate its cells and mark its decimals. Save it with decimal points, or with semicolons "
                    + "between the cells."
            );
        // Between spaces, a name of two words would shift all that follow. Only a marker column may stay empty.
        bool isShifted =
            Separator == CellSplitter.Blanks
            && Rows.TrueForAll(row => row.Length < Width)
            && Names is [.., var last]
            && !TableColumns.IsLabelName(last);
        if (isShifted || (Names is not null && Rows.Count(row => row.Length > Width) > Rows.Count / 2))
            throw Mismatch(file, Preamble[^1], Width, widest);
        NumberColumns =
        [
            .. Enumerable.Range(0, FileLimits.CheckChannels(file, Width)).Where(column => HoldsNumbers(Rows, column)),
        ];
        Numbers = CellNumbers.Detect(file, Rows, NumberColumns, Separator);
    }

    public char Separator { get; }

    /// <summary>The header's cells; null if the table has no header.</summary>
    public string[]? Names { get; }

    /// <summary>Whether the header is pandas' numbering, with an empty cell above the index.</summary>
    public bool HasIndexColumn { get; }

    public string[] UnitRow { get; }

    public int Width { get; }

    /// <summary>Whether the rows end in an empty cell, which a marker may fill later on.</summary>
    public bool MayHaveSpareColumn { get; }

    public long FirstDataLine { get; }

    /// <summary>All lines above the data.</summary>
    public TableLine[] Preamble { get; }

    /// <summary>The first rows of data.</summary>
    public List<string[]> Rows { get; }

    public int[] NumberColumns { get; }

    public CellNumbers Numbers { get; }

    public static string Cell(string[] row, int column) => column < row.Length ? row[column] : "";

    private static bool IsValue(string cell) => cell.Length > 0 && (CellNumbers.IsMissing(cell) || CellNumbers.IsNumber(cell));

    public static bool IsWord(string cell) => cell.Length > 0 && !IsValue(cell);

    private static bool HoldsNumbers(List<string[]> rows, int column) =>
        rows.Count(row => IsValue(Cell(row, column))) > rows.Count(row => IsWord(Cell(row, column)));

    /// <summary>Whole numbers, of which every second one has no sign, and some start with a 0 as only decimals do.</summary>
    private static bool AreHalvesOfNumbers(List<string[]> rows) =>
        rows.TrueForAll(row =>
            row.Length % 2 == 0
            && row.Index().All(cell => (cell.Index % 2 == 0 ? cell.Item.TrimStart('-') : cell.Item).All(char.IsAsciiDigit))
        )
        && rows.Count(row => row.Index().Any(cell => cell.Index % 2 == 1 && cell.Item is ['0', _, ..])) > rows.Count / 20
        && !rows.Exists(row => row.Index().Any(cell => cell.Index % 2 == 0 && cell.Item is ['0', _, ..]));

    private static bool IsSetting(string[] row) => row is [_, var value] && IsValue(value);

    private static RecordingFormatException Mismatch(InputFile file, TableLine header, int names, int cells) =>
        file.Error(
            $"the header in line {header.Number} has {Wording.Count(names, "name")}, but the rows have {cells} cells. "
                + "Give every column one name; if the numbers have decimal commas, separate the cells with semicolons."
        );

    /// <summary>The separator under which the most text turns out to be numbers; the earlier one wins a close call.</summary>
    public static (char Separator, List<string[]> Rows) Split(TableLine[] lines)
    {
        TableLine[] later = [.. lines.Skip(lines.Length / 2).Take(20)];
        int Score(char separator) =>
            CellSplitter
                .Split(later, separator)
                .Where(row => row.Length > 1)
                .Sum(row => row.Where(IsValue).Sum(cell => cell.Count(char.IsAsciiLetterOrDigit)));
        (char best, int bestScore) = (';', 0);
        foreach (char separator in (char[])['\t', ';', '|', ',', CellSplitter.Blanks])
        {
            if (Score(separator) is var score && score > 1.25 * bestScore)
                (best, bestScore) = (separator, score);
        }
        // One column with decimal commas has a lone name above rows that seem to have two cells.
        if (best == ',' && ChannelNames.IsElectrode(lines[0].Text) && later.All(line => CellNumbers.IsNumber(line.Text)))
            best = ';';
        return (best, CellSplitter.Split(lines, best));
    }

    /// <summary>The header is the last row of words above the numbers; whatever is above it is a title.</summary>
    private (string[]? Names, string[] Units, int FirstData) FindHeader(
        InputFile file,
        TableLine[] lines,
        List<string[]> rows,
        int widest
    )
    {
        int first = rows.FindIndex(row => 2 * NumberColumns.Count(column => IsValue(Cell(row, column))) > NumberColumns.Length);
        if (first < 0)
        {
            throw file.Error(
                    "no rows of numbers were found. A table needs a row for each sample, "
                        + "with commas, semicolons, tabs or spaces between the channels."
                )
                .As(lines.Length <= 1 && rows is [] or [[_, _, ..]] ? ReadProblem.Empty : ReadProblem.NotARecording);
        }
        if (first > 0 && ListedNames().Match(lines[first - 1].Text) is { Success: true } listed)
        {
            if (listed.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var names && names.Length == widest)
                return (names, [], first);
        }
        int header = rows.FindLastIndex(first, first + 1, IsHeader);
        // A first row of data with a bad cell has words too, but no header has fractions.
        while (header > 0 && IsHeader(rows[header - 1]) && rows[header].Any(cell => IsValue(cell) && cell.Contains('.')))
            header--;
        if (header > 0 && IsHeader(rows[header - 1]) && IsUnitRow(rows[header]))
            return (rows[header - 1], rows[header], header + 1);
        if (header >= 0)
            return (rows[header], [], header + 1);
        if (IsNumbering(rows[first]))
            return (rows[first].Any(IsWord) ? rows[first] : null, [], first + 1);
        if (first > 0 && rows[first - 1].Count(cell => cell.Length > 0) > 1 && !IsSetting(rows[first - 1]))
            throw Mismatch(file, lines[first - 1], rows[first - 1].Length, widest);
        return (null, [], first);
    }

    private bool IsHeader(string[] row) =>
        2 * NumberColumns.Count(column => IsWord(Cell(row, column))) >= NumberColumns.Length
        && row.Length >= NumberColumns[^1]
        && (row.Length > 1 || NumberColumns[^1] == 0)
        && !IsSetting(row);

    private bool IsUnitRow(string[] row) =>
        NumberColumns.Length
        <= 2
            * NumberColumns
                .Select(column => Cell(row, column).Trim('(', ')', '[', ']'))
                .Count(unit => Units.IsVoltage(unit) || Units.IsUnknown(unit));

    /// <summary>pandas writes 0, 1, 2, ... above columns that have no names.</summary>
    private bool IsNumbering(string[] row)
    {
        string[] cells = [.. NumberColumns.Select(column => Cell(row, column)).Where(CellNumbers.IsNumber)];
        return cells is ["0" or "1", _, _, ..] or ["0", "1"]
            && cells.Index().All(cell => cell.Item == TextDecoding.Label(cell.Index + (cells[0] == "0" ? 0 : 1)));
    }

    /// <summary>numpy.savetxt writes the header as a comment.</summary>
    private string[]? CommentedHeader(int width)
    {
        if (Preamble is not [.., { IsComment: true } last] || (Separator == CellSplitter.Blanks && !HasElectrode(last.Text)))
            return null;
        string[] cells = CellSplitter.Split([last with { Text = last.Text.TrimStart().TrimStart('%', '#', '/') }], Separator)[0];
        return width > 1 && cells.Length >= width && IsHeader(cells) && !cells.Any(cell => cell.Contains('=')) ? cells : null;
    }

    private static bool HasElectrode(string text) =>
        text.Split([' ', '\t', '#', '%']).Any(word => ChannelNames.IsElectrode(word) || NumberedChannel().IsMatch(word));

    /// <summary>Emotiv's TestBench lists the names among the settings in its first line.</summary>
    [GeneratedRegex(@"\blabels:([^,]+)")]
    private static partial Regex ListedNames();

    [GeneratedRegex("^(ch|chan|channel|eeg)_?[0-9]+$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberedChannel();
}
