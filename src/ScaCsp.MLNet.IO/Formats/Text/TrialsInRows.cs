using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A table with a trial in each row, under names such as C3_0 to C4_255, and perhaps a label.</summary>
internal static partial class TrialsInRows
{
    private const int FewestSamples = 32;

    /// <summary>Null for any other table.</summary>
    public static TrialArchive? Read(InputFile file)
    {
        string start = System.Text.Encoding.Latin1.GetString(file.Start(1024));
        if (start.Split('\n')[0].Split(',', ';', '\t').Count(name => Numbered().IsMatch(name.Trim('"'))) < FewestSamples)
            return null;
        var table = new SmallTable(file, mostLines: 2);
        int[][] channels = ChannelsOf(table.Header, out string[] names);
        if (channels.Length < 2 || channels.Any(own => own.Length != channels[0].Length || own.Length < FewestSamples))
            return null;
        table = new SmallTable(file, FileLimits.Events + 2);
        float Value(int row, int column) =>
            (float?)TextDecoding.Number(table.Cell(row, column))
            ?? throw file.Error(
                $"line {table.LineOf(row)}, column {table.Header[column]}, is not a number. Correct it, or remove that trial."
            );
        float[] Matrix(int row) => [.. channels.SelectMany(columns => columns.Select(column => Value(row, column)))];
        int label = Array.FindIndex(table.Header, name => TableColumns.IsLabelName(name) && !Numbered().IsMatch(name));
        return new TrialArchive("the table", table.Rows.Count, channels.Length, channels[0].Length, Matrix).WithinLimits(
            file
        ) with
        {
            ChannelNames = names,
            Labels =
                label < 0
                    ? null
                    : [.. Enumerable.Range(0, table.Rows.Count).Select(row => EventCodes.Plain(table.Cell(row, label)))],
        };
    }

    private static int[][] ChannelsOf(string[] header, out string[] names)
    {
        var channels = header
            .Select((name, column) => (Match: Numbered().Match(name), Column: column))
            .Where(cell => cell.Match.Success)
            .OrderBy(cell => TextDecoding.Number(cell.Match.Groups[2].Value))
            .GroupBy(cell => cell.Match.Groups[1].Value, cell => cell.Column)
            .ToArray();
        names = [.. channels.Select(channel => channel.Key)];
        return [.. channels.Select(channel => channel.ToArray())];
    }

    [GeneratedRegex(@"^(\p{L}.*)[_.-]t?([0-9]+)$")]
    private static partial Regex Numbered();
}
