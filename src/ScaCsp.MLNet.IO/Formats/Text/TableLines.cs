using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A line of a table with its number in the file. A quoted cell may stretch it over several lines of the file.</summary>
internal readonly partial record struct TableLine(long Number, string Text)
{
    public bool IsComment => CommentStart().IsMatch(Text);

    /// <summary>A spreadsheet's errors, such as #N/A and #DIV/0!, are cells and not comments.</summary>
    [GeneratedRegex(@"^\s*(%|//|#(?!N/A|[A-Z/0]{3,7}[!?]))")]
    private static partial Regex CommentStart();
}

/// <summary>Splits a table into lines, without the blank ones and without ever holding more than one.</summary>
internal static class TableLines
{
    private const int LongestQuotedCell = 8;

    // A spreadsheet saves an empty row as a line of separators.
    private static readonly SearchValues<char> Blank = SearchValues.Create(" \t,;|\"\u00A0\u001A\0");

    public static IEnumerable<TableLine> Read(InputFile file, TextReader reader)
    {
        var open = new List<TableLine>();
        foreach (TableLine line in Physical(file, reader))
        {
            TableLine whole =
                open.Count == 0 ? line : open[0] with { Text = string.Join(' ', open.Append(line).Select(part => part.Text)) };
            if (!whole.IsComment && EndsInsideQuotes(whole.Text))
            {
                open.Add(line);
                if (open.Count > LongestQuotedCell)
                    break;
                continue;
            }
            open.Clear();
            if (whole.Text.AsSpan().ContainsAnyExcept(Blank))
                yield return whole;
        }
        if (open.Count > 0)
            throw file.Error($"line {open[0].Number} opens a quotation that is not closed. Close or remove the quotation mark.");
    }

    private static bool EndsInsideQuotes(string text)
    {
        bool inside = false;
        for (int at = text.IndexOf('"'); at >= 0; at = text.IndexOf('"', at + 1))
            inside = !inside && (at == 0 || text[at - 1] is ',' or ';' or '\t' or '|' or ' ' or '"');
        return inside;
    }

    private static IEnumerable<TableLine> Physical(InputFile file, TextReader reader)
    {
        char[] buffer = new char[1 << 14];
        var line = new StringBuilder();
        long number = 1;
        bool afterReturn = false;
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            for (int start = 0; start < count;)
            {
                int found = buffer.AsSpan(start, count - start).IndexOfAny('\r', '\n'),
                    end = found < 0 ? count : start + found;
                line.Append(buffer, start, end - start);
                if (line.Length > FileLimits.LineLength)
                {
                    throw file.Error(
                        $"line {number} is longer than the limit of {FileLimits.LineLength} characters. "
                            + "A table needs a row for each sample and a column for each channel."
                    );
                }
                if (found >= 0 && !(afterReturn && found == 0 && buffer[end] == '\n'))
                {
                    yield return new TableLine(number++, line.ToString().TrimStart('\uFEFF'));
                    line.Clear();
                }
                afterReturn = found >= 0 && buffer[end] == '\r';
                start = end + 1;
            }
        }
        yield return new TableLine(number, line.ToString().TrimStart('\uFEFF'));
    }
}
