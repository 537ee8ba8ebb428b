namespace ScaCsp.MLNet.IO;

/// <summary>BrainVision data in ASCII: numbers between spaces, commas or semicolons, a line a sample or a channel.</summary>
internal static class BrainVisionText
{
    public static float[][] Read(InputFile data, BrainVisionHeader header, Signal[] signals, int[] indices, bool isVectorised)
    {
        long skipLines = header.Count("ASCII Infos", "SkipLines") ?? 0;
        long skipColumns = header.Count("ASCII Infos", "SkipColumns") ?? 0;
        SampleScale[] scales = [.. signals.Select(signal => signal.Scale)];
        List<float>[] values = [.. signals.Select(_ => new List<float>())];
        bool commasSeparate = header["ASCII Infos", "DecimalSymbol"] != "," && CommasSeparate(data, (int)skipLines);
        using StreamReader reader = TextDecoding.Open(data);
        // A whole channel can be one line, so this goes word by word.
        char[] word = new char[256];
        long line = 1,
            row = 0,
            column = 0,
            extraWords = 0;
        int length = 0;
        RecordingFormatException Misshapen() =>
            data.Error(
                $"at line {line}, the numbers do not fit the {signals.Length} channels of the header. {Wording.ExportAgain}"
            );
        for (int next = 0, previous = 0; next >= 0; previous = next)
        {
            next = reader.Read();
            if (next > ' ' && next != ';' && (next != ',' || !commasSeparate))
            {
                word[length] = (char)next;
                length = Math.Min(length + 1, word.Length - 1);
                continue;
            }
            if (length > 0 && column == 0 && isVectorised && row < signals.Length)
                extraWords = skipColumns > 0 ? FurtherWords(signals[row].Name, word.AsSpan(0, length)) : 0;
            if (length > 0 && line > skipLines && column++ >= skipColumns + extraWords)
            {
                data.Cancellation.ThrowIfCancellationRequested();
                long channel = isVectorised ? row : column - skipColumns - 1;
                if (channel >= signals.Length)
                    throw Misshapen();
                FileLimits.CheckSize(data, signals.Length, values[channel].Count + 1);
                values[channel].Add(scales[channel].Apply(Parse(data, new string(word, 0, length), line)));
            }
            length = 0;
            if (next is '\r' or < 0 || (next == '\n' && previous != '\r'))
            {
                if (column > 0 && !isVectorised && column - skipColumns != signals.Length)
                    throw Misshapen();
                (line, row, column) = (line + 1, column > 0 ? row + 1 : row, 0);
            }
        }
        return values[0].Count > 0 && values.All(channel => channel.Count == values[0].Count)
            ? [.. indices.Select(index => values[index].ToArray())]
            : throw Misshapen();
    }

    /// <summary>Not every header names its decimal mark, so the first lines decide: "1,5" is one number, "1.5,2" two.</summary>
    private static bool CommasSeparate(InputFile data, int skipLines)
    {
        string[] lines = [.. TextDecoding.Lines(data.Start(1 << 14)).Skip(skipLines).Take(20)];
        return lines
            .SelectMany(line => line.Split([' ', '\t', ';']))
            .Any(word => word.Contains(',') && (word.EndsWith(',') || TextDecoding.Number(word) is null));
    }

    /// <summary>A vectorised line starts with the channel's name, which may go on after its first word.</summary>
    private static int FurtherWords(string name, ReadOnlySpan<char> first) =>
        name.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var own, .. var rest] && first.Trim('"').SequenceEqual(own)
            ? rest.Length
            : 0;

    private static double Parse(InputFile data, string word, long line) =>
        TextDecoding.Number(word)
        ?? (
            CellNumbers.IsMissing(word)
                ? double.NaN
                : throw data.Error(
                    $"line {line} has {Wording.Quote(word)}, which is not a number. "
                        + "Check SkipLines and SkipColumns in the header."
                )
        );
}
