using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace ScaCsp.MLNet.IO;

/// <summary>Splits lines into cells with Sep, which knows quoting but not comments, aligned columns or stray quotes.</summary>
internal sealed partial class CellSplitter(IEnumerable<TableLine> lines, char separator) : TextReader
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    private const char StrayQuote = '\uFDD0';

    private readonly IEnumerator<TableLine> _lines = lines.GetEnumerator();
    private readonly Queue<TableLine> _handedOver = new();
    private ReadOnlyMemory<char> _rest;

    public delegate void Visitor(TableLine line, SepReader.Row row);

    public static void ForEach(IEnumerable<TableLine> lines, char separator, Visitor visit)
    {
        using var source = new CellSplitter(lines, separator);
        var options = new SepReaderOptions(new Sep(separator == Blanks ? '\t' : separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        using SepReader reader = options.From(source);
        foreach (SepReader.Row row in reader)
            visit(source._handedOver.Dequeue(), row);
    }

    public static List<string[]> Split(IEnumerable<TableLine> lines, char separator)
    {
        var rows = new List<string[]>();
        ForEach(lines, separator, (_, row) => rows.Add(Cells(row)));
        return rows;
    }

    /// <summary>The cells up to the last one that is not empty.</summary>
    public static string[] Cells(SepReader.Row row)
    {
        string[] cells = new string[Width(row)];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = Text(row[column].Span);
        return cells;
    }

    public static ReadOnlySpan<char> Cell(SepReader.Row row, int column) => column < row.ColCount ? row[column].Span.Trim() : [];

    public static string Text(ReadOnlySpan<char> cell) => cell.Trim().ToString().Replace(StrayQuote, '"').Replace('\u00A0', ' ');

    public static int Width(SepReader.Row row)
    {
        int width = row.ColCount;
        while (width > 0 && row[width - 1].Span.IsWhiteSpace())
            width--;
        return width;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int filled = 0;
        while (filled < buffer.Length && (!_rest.IsEmpty || TakeLine()))
        {
            int count = Math.Min(_rest.Length, buffer.Length - filled);
            _rest.Span[..count].CopyTo(buffer[filled..]);
            _rest = _rest[count..];
            filled += count;
        }
        return filled;
    }

    protected override void Dispose(bool disposing)
    {
        _lines.Dispose();
        base.Dispose(disposing);
    }

    private bool TakeLine()
    {
        if (!_lines.MoveNext())
            return false;
        _handedOver.Enqueue(_lines.Current);
        string text = separator == Blanks ? UnquotedBlanks().Replace(_lines.Current.Text.Trim(), Tabs) : _lines.Current.Text;
        // An unpaired mark, as in 5", would make Sep join this line to the next. It goes through in disguise.
        if (text.AsSpan().Count('"') % 2 == 1 && text.LastIndexOf('"') is var last)
            text = $"{text[..last]}{StrayQuote}{text[(last + 1)..]}";
        _rest = (text + "\n").AsMemory();
        return true;
    }

    private static string Tabs(Match match) => match.ValueSpan.IsWhiteSpace() ? "\t" : match.Value;

    /// <summary>A quoted cell, or a unit in brackets after a name, is matched only to be kept as it is.</summary>
    [GeneratedRegex(@"""[^""]*""|(?<=\w) [(\[]|[ \t]+")]
    private static partial Regex UnquotedBlanks();
}
