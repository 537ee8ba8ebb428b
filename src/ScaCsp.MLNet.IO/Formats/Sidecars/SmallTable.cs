using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A short table of text, such as a list of events or channels. "n/a", as BIDS writes it, is an empty cell.</summary>
internal sealed partial class SmallTable
{
    private readonly long[] _lineNumbers;

    public SmallTable(InputFile file, int mostLines)
    {
        using StreamReader text = TextDecoding.Open(file);
        TableLine[] all = [.. TableLines.Read(file, text).Take(mostLines)];
        TableLine[] lines = [.. all.Where(line => !line.IsComment)];
        Comments = [.. all.TakeWhile(line => line.IsComment).Select(line => line.Text)];
        string first = lines.Length > 0 ? lines[0].Text : "";
        char separator = "\t;,|".FirstOrDefault(first.Contains, CellSplitter.Blanks);
        List<string[]> rows = CellSplitter.Split(lines, separator);
        if (rows.Count > 0 && !rows[0].Any(cell => TextDecoding.Number(cell) is not null))
            (Header, rows, lines) = (rows[0], rows[1..], lines[1..]);
        // MNE and numpy.savetxt write the header as a comment.
        else if (rows.Count > 0 && all.TakeWhile(line => line.IsComment).ToArray() is [.., var last])
        {
            string[] names = CellSplitter.Split([last with { Text = last.Text.TrimStart('%', '#', '/', ' ') }], separator)
                .FirstOrDefault([]);
            Header = names.Length == rows[0].Length ? names : [];
        }
        (Rows, _lineNumbers) = (rows, [.. lines.Select(line => line.Number)]);
    }

    /// <summary>Empty if the table has none.</summary>
    public string[] Header { get; } = [];

    /// <summary>The comments above the table.</summary>
    public string[] Comments { get; }

    public List<string[]> Rows { get; }

    /// <summary>A name in the header as lower-case letters alone: "Onset (ms)" is "onsetms".</summary>
    public string Key(int column) => NotALetter().Replace(Header[column].ToLowerInvariant(), "");

    /// <summary>The columns that have these keys, in the order of the keys.</summary>
    public int[] Find(params string[] keys) =>
        [.. keys.SelectMany(key => Enumerable.Range(0, Header.Length).Where(column => Key(column) == key))];

    public string Cell(int row, int column) => Rows[row].ElementAtOrDefault(column) is { } cell and not "n/a" ? cell : "";

    public long LineOf(int row) => _lineNumbers[row];

    [GeneratedRegex("[^a-z]")]
    private static partial Regex NotALetter();
}
