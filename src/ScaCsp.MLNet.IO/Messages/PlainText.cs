using System.Globalization;

namespace ScaCsp.MLNet.IO;

/// <summary>Words and numbers as reports and the tool show them.</summary>
internal static class PlainText
{
    private const int LongestList = 12;

    /// <summary>Spells out control and direction codes, which a terminal would obey.</summary>
    public static string Of(string text) =>
        text.Any(IsCode) ? string.Concat(text.Select(c => IsCode(c) ? $"\\u{(int)c:x4}" : $"{c}")) : text;

    /// <summary>A CSV cell that a spreadsheet takes as text, not as a formula.</summary>
    public static string CsvCell(string? text)
    {
        string cell = Of(text ?? "");
        bool isNumber = decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        if (!isNumber && cell.TrimStart() is ['=' or '+' or '-' or '@', ..])
            cell = $"'{cell}";
        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    public static string Percent(double share) => Invariant($"{100 * share:0.0}%");

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(LongestList))
            + (all.Length > LongestList ? $" and {all.Length - LongestList} more" : "");
    }

    private static bool IsCode(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
