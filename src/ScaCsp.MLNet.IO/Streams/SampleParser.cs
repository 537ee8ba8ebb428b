using System.Globalization;
using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>Reads lines of text as samples of some channels, a header, or requests. One thread at a time.</summary>
internal sealed class SampleParser
{
    public const string Reset = "reset",
        Learn = "learn ";

    private const int LongestLine = 1 << 20,
        MostWarnings = 5;

    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = "," };

    private readonly SourceFormat _format;
    private readonly IReadOnlyList<string> _names;
    private int[] _columns;
    private int _width;
    private bool _hasHeader;
    private long _lines,
        _unread;

    public SampleParser(SourceFormat format)
    {
        (_format, _names, _width) = (format, format.HasNames ? format.ChannelNames : [], format.Channels.Count);
        _columns = [.. Enumerable.Range(0, _width)];
    }

    /// <summary>The samples so far, lost ones included.</summary>
    public long Samples { get; private set; }

    /// <summary>A chunk for each line that says anything, and a last one with what the end shows.</summary>
    /// <exception cref="ArgumentException">The header lacks one of the channels.</exception>
    /// <exception cref="InvalidDataException">No line held a sample.</exception>
    public IEnumerable<SampleChunk> Read(TextReader input)
    {
        var buffer = new StringBuilder();
        while (ReadLine(input, buffer) is { } line)
        {
            if (Take(line.Trim().TrimStart('\uFEFF')) is { } chunk)
                yield return chunk;
        }
        if (Samples == 0)
        {
            string header = _names.Count > 0 ? $", or start with a line that names {Wording.List(_names)}" : "";
            throw new InvalidDataException(
                $"The input had no sample. Send a line for each, with {Wording.Count(_width, "value")}{header}."
            );
        }
        if (_unread > MostWarnings)
            yield return new SampleChunk(_format)
            {
                Findings = [StreamFindings.BadLine.Create($"{_unread} of {_lines} lines were no samples.")],
            };
    }

    // TextReader.ReadLine would keep all of an input that has no line ends.
    private static string? ReadLine(TextReader input, StringBuilder line)
    {
        line.Clear();
        int next;
        while ((next = input.Read()) is >= 0 and not '\n')
        {
            if (line.Length < LongestLine)
                line.Append((char)next);
        }
        return next < 0 && line.Length == 0 ? null : line.ToString();
    }

    // What stands in double quotes is one cell, whatever it holds.
    private (string[] Cells, bool IsTable) CellsOf(string line)
    {
        char[] masked = line.ToCharArray();
        for (
            int open = line.IndexOf('"'), close;
            open >= 0 && (close = line.IndexOf('"', open + 1)) > 0;
            open = line.IndexOf('"', close + 1)
        )
            masked.AsSpan(open..close).Fill('"');
        // A marker may hold another separator than the one that gives the known number of cells.
        char separator = "\t;,".FirstOrDefault(
            own => _width > 1 && masked.AsSpan().Count(own) == _width - 1 && _hasHeader,
            "\t;,".FirstOrDefault(masked.Contains, ' ')
        );
        var cells = new List<string>();
        foreach (Range cell in masked.AsSpan().Split(separator))
        {
            if (separator != ' ' || line[cell].Length > 0)
                cells.Add(line[cell].Trim(' ', '"', '\''));
        }
        return ([.. cells], separator != ' ');
    }

    private static bool TryParse(string cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        || double.TryParse(cell, NumberStyles.Float, DecimalComma, out value);

    private SampleChunk? Take(string line)
    {
        _lines++;
        if (line is "" or ['#' or '%', ..])
            return null;
        if (line == Reset || line.StartsWith(Learn, StringComparison.Ordinal))
            return new SampleChunk(_format) { Markers = [new(Samples / _format.SampleRate, line) { Line = _lines }] };
        var (cells, isTable) = CellsOf(
            line is ['[', .. var listed, ']'] ? listed
            : line is ['(', .. var paired, ')'] ? paired
            : line
        );
        double[] sample = new double[_columns.Length];
        if (ProblemIn(cells, sample) is not { } problem)
            return Samples == 0 && !_hasHeader && _names.Count > 1
                ? Next(sample) with
                {
                    Findings = [StreamFindings.OrderAssumed(_names)],
                }
                : Next(sample);

        // Before the first sample nothing can have been lost. After it, a header means that the sender started again.
        if (TryHeader(cells, isTable))
            return Samples == 0 ? null : new SampleChunk(_format) { AfterBreak = true };
        Array.Fill(sample, double.NaN);
        SampleChunk lost = Samples == 0 ? new(_format) : Next(sample);
        return ++_unread <= MostWarnings
            ? lost with
            {
                Findings = [StreamFindings.BadLine.Create($"Line {_lines} is no sample: {problem}")],
            }
            : lost;
    }

    private SampleChunk Next(double[] sample) => new(_format, sample, (double[])[Samples++ / _format.SampleRate]);

    // Fills the sample, unless there is a problem.
    private string? ProblemIn(string[] cells, double[] sample)
    {
        if (cells.Length != _width && !(cells.Length == _width + 1 && cells[^1] == ""))
        {
            string remedy = Samples == 0 && _names.Count > 0 ? " To send other columns too, start with a line of names." : "";
            return $"it has {Wording.Count(cells.Length, "column")}, not {_width}.{remedy}";
        }
        for (int channel = 0; channel < sample.Length; channel++)
        {
            string cell = cells[_columns[channel]];
            if (CellNumbers.IsMissing(cell))
                sample[channel] = double.NaN;
            else if (!TryParse(cell, out sample[channel]))
                return $"{Wording.Quote(cell)} is not a number.";
        }
        return null;
    }

    // A script may greet before it sends, so words alone do not make a header.
    private bool TryHeader(string[] cells, bool isTable)
    {
        int missing = ChannelMatcher.Find(_names, cells).Count(index => index < 0);
        bool allWords = cells.Length >= _names.Count && !cells.Any(cell => TryParse(cell, out _));
        if (_names.Count == 0)
            return Samples == 0 && allWords && cells.Length == _width;
        if (missing > 0 && (Samples > 0 || !(2 * missing <= _names.Count || (isTable && allWords))))
            return false;
        (_columns, _width, _hasHeader) = (ChannelMatcher.Match(_names, cells), cells.Length, true);
        return true;
    }
}
