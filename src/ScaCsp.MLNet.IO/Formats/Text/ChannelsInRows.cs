namespace ScaCsp.MLNet.IO;

/// <summary>Turns round a table that has a row for each channel, as NumPy and MATLAB save a matrix of EEG.</summary>
internal static class ChannelsInRows
{
    private const int FewestSamples = 100;

    /// <summary>The table with a line for each sample, numbered by its column; null unless it is far wider than long.</summary>
    /// <param name="file">The file, for errors.</param>
    /// <param name="lines">All its lines.</param>
    public static List<TableLine>? Turn(InputFile file, List<TableLine> lines)
    {
        TableLine[] data = [.. lines.Where(line => !line.IsComment)];
        if (data.Length < 2 || data[^1].Text.Length < 2 * FewestSamples)
            return null;
        var (separator, rows) = TableShape.Split(data);
        int width = rows[^1].Length,
            first = rows.FindIndex(row => 2 * row.Length > width);
        bool hasHeader = first >= 0 && 2 * rows[first].Take(FewestSamples).Count(TableShape.IsWord) > FewestSamples;
        if (width < FewestSamples || width <= 2 * rows.Count || hasHeader || first == rows.Count - 1)
            return null;
        if (rows.FindIndex(first, row => row.Length != width) is >= 0 and int odd)
        {
            throw file.Error(
                $"its rows seem to be channels, but line {data[odd].Number} has {rows[odd].Length} cells and line "
                    + $"{data[^1].Number} has {width}. Give every channel the same number of samples."
            );
        }
        rows = rows[first..];
        // The separator stays, because it is a clue to the decimal mark.
        string Quoted(string cell) => cell.Contains(separator) || cell.Length == 0 ? $"\"{cell.Replace('"', '\'')}\"" : cell;
        return
        [
            .. lines.TakeWhile(line => line.Number < data[first].Number).Select(line => new TableLine(0, $"# {line.Text}")),
            .. Enumerable
                .Range(0, width)
                .Select(column => new TableLine(column + 1, string.Join(separator, rows.Select(row => Quoted(row[column]))))),
        ];
    }
}
