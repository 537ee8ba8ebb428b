using System.Globalization;
using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Feeds a decoder from lines of text, a sample of every channel on each. A header line matches columns to channels by name;
/// without one the columns are the decoder's channels. A line that cannot be read is a dropout. The lines <c>learn CLASS</c>
/// and <c>reset</c> call the decoder's methods.
/// </summary>
public sealed class SampleLines
{
    private const int LongestLine = 1 << 20,
        MostWarnings = 5;

    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = "," };

    private readonly StreamingDecoder _decoder;
    private readonly Action<Decision> _onDecision;
    private readonly IWorkLog? _log;
    private readonly double[] _sample;
    private int[] _columns;
    private int _width;
    private long _lines,
        _samples,
        _unread;

    private SampleLines(StreamingDecoder decoder, Action<Decision> onDecision, IWorkLog? log)
    {
        (_decoder, _onDecision, _log) = (decoder, onDecision, log);
        (_sample, _columns, _width) = (
            new double[decoder.Channels],
            [.. Enumerable.Range(0, decoder.Channels)],
            decoder.Channels
        );
    }

    /// <summary>Reads to the end, pushing each sample as soon as its line is whole.</summary>
    /// <param name="input">Numbers with tabs, semicolons, commas or spaces between them, in brackets or not.</param>
    /// <param name="decoder">The decoder.</param>
    /// <param name="onDecision">Called for each decision.</param>
    /// <param name="log">Hears of the first few bad lines, and at the end of their number.</param>
    /// <param name="cancellationToken">Stops the reading after the next line.</param>
    /// <exception cref="ArgumentException">The header lacks one of the decoder's channels.</exception>
    /// <exception cref="InvalidDataException">No line held a sample.</exception>
    public static void Decode(
        TextReader input,
        StreamingDecoder decoder,
        Action<Decision> onDecision,
        IWorkLog? log = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(decoder);
        ArgumentNullException.ThrowIfNull(onDecision);
        var (lines, buffer) = (new SampleLines(decoder, onDecision, log), new StringBuilder());
        while (ReadLine(input, buffer) is { } line)
        {
            cancellationToken.ThrowIfCancellationRequested();
            lines.Take(line.Trim().TrimStart('\uFEFF'));
        }
        lines.Finish();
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

    private static char? SeparatorOf(string line) =>
        line.Contains('\t') ? '\t'
        : line.Contains(';') ? ';'
        : line.Contains(',') ? ','
        : null;

    private static string[] CellsOf(string line) =>
        [
            .. (
                SeparatorOf(line) is { } separator
                    ? line.Split(separator)
                    : line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            ).Select(cell => cell.Trim(' ', '"', '\'')),
        ];

    private static bool TryParse(string cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        || double.TryParse(cell, NumberStyles.Float, DecimalComma, out value);

    private void Take(string line)
    {
        _lines++;
        if (line is "" or ['#' or '%', ..] || TryObey(line))
            return;
        line = line is ['[', .. var listed, ']'] ? listed : line is ['(', .. var paired, ')'] ? paired : line;
        string[] cells = CellsOf(line);
        if (ProblemIn(cells) is not { } problem)
        {
            _samples++;
            _decoder.Push(_sample, _onDecision);
            return;
        }
        if (!TryHeader(cells, isTable: SeparatorOf(line) is not null) && ++_unread <= MostWarnings)
            _log?.Report(StreamFindings.BadLine.Create($"Line {_lines} is no sample: {problem}"));
        // Before the first sample nothing can have been lost. After it, even a header means that the sender started again.
        if (_samples == 0)
            return;
        Array.Fill(_sample, double.NaN);
        _decoder.Push(_sample, _onDecision);
    }

    private bool TryObey(string line)
    {
        if (line == "reset")
            _decoder.Reset();
        else if (line.Split(' ', 2, StringSplitOptions.TrimEntries) is not ["learn", var label])
            return false;
        else if (!_decoder.Classes.Contains(label))
            _log?.Report(
                StreamFindings.NotLearnt.Create(
                    $"Cannot learn {Wording.Quote(label)}. The classes are {Wording.List(_decoder.Classes)}."
                )
            );
        else if (_decoder.LearnAsync(label) is { IsCompletedSuccessfully: true, Result: false })
            _log?.Report(
                StreamFindings.NotLearnt.Create(
                    $"Line {_lines}: nothing was learnt, because the window has no answer or overlaps the last one learnt."
                )
            );
        return true;
    }

    // Fills the sample, unless there is a problem.
    private string? ProblemIn(string[] cells)
    {
        if (cells.Length != _width && !(cells.Length == _width + 1 && cells[^1] == ""))
        {
            return $"it has {Wording.Count(cells.Length, "column")}, not {_width}."
                + (
                    _samples == 0 && _decoder.ChannelNames.Count > 0
                        ? " To send other columns too, start with a line of names."
                        : ""
                );
        }
        for (int channel = 0; channel < _sample.Length; channel++)
        {
            string cell = cells[_columns[channel]];
            if (CellNumbers.IsMissing(cell))
                _sample[channel] = double.NaN;
            else if (!TryParse(cell, out _sample[channel]))
                return $"{Wording.Quote(cell)} is not a number.";
        }
        return null;
    }

    // A script may greet before it sends, so words alone do not make a header.
    private bool TryHeader(string[] cells, bool isTable)
    {
        IReadOnlyList<string> names = _decoder.ChannelNames;
        int missing = names.Select(ChannelMatcher.Normalize).Except(cells.Select(ChannelMatcher.Normalize)).Count();
        bool allWords = cells.Length >= names.Count && !cells.Any(cell => TryParse(cell, out _));
        if (names.Count == 0)
            return _samples == 0 && allWords && cells.Length == _width;
        if (missing > 0 && (_samples > 0 || !(2 * missing <= names.Count || (isTable && allWords))))
            return false;
        (_columns, _width) = (ChannelMatcher.Match(names, cells), cells.Length);
        return true;
    }

    private void Finish()
    {
        if (_samples == 0)
        {
            throw new InvalidDataException(
                $"The input had no sample. Send a line for each, with {Wording.Count(_width, "value")}"
                    + (
                        _decoder.ChannelNames.Count > 0
                            ? $", or start with a line that names {Wording.List(_decoder.ChannelNames)}."
                            : "."
                    )
            );
        }
        if (_unread > MostWarnings)
            _log?.Report(StreamFindings.BadLine.Create($"{_unread} of {_lines} lines were no samples."));
        if (_samples < _decoder.WarmUpSamples)
            _log?.Report(
                StreamFindings.ShortInput.Create(
                    $"The input ended after {Wording.Count(_samples, "sample")}, and an answer needs {_decoder.WarmUpSamples}."
                )
            );
    }
}
