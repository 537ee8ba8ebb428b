using System.Globalization;
using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Reads the numbers of one table, which all have the same decimal mark.</summary>
internal sealed partial class CellNumbers(char? mark)
{
    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    /// <summary>The decimal mark; null until a number shows it.</summary>
    public char? Mark { get; private set; } = mark;

    public static bool IsMissing(ReadOnlySpan<char> cell) => cell.IsEmpty || MissingWord().IsMatch(cell);

    /// <summary>Whether this is a number under either decimal mark.</summary>
    public static bool IsNumber(string cell) => TryParse(cell, '.', out _) || TryParse(cell, ',', out _);

    /// <summary>Finds the decimal mark from the first rows. Only numbers such as 1,234 can be read in both ways.</summary>
    public static CellNumbers Detect(InputFile file, IReadOnlyList<string[]> rows, IEnumerable<int> columns, char separator)
    {
        string[][] cells =
        [
            .. columns.Select(column => rows.Select(row => row.ElementAtOrDefault(column) ?? "").Where(IsNumber).ToArray()),
        ];
        string[] marked = [.. cells.SelectMany(column => column).Where(HasMark)];
        int points = marked.Count(cell => !TryParse(cell, ',', out _));
        int commas = marked.Count(cell => !TryParse(cell, '.', out _));
        if (points + commas > 0 || marked.Length == 0)
            return new CellNumbers(
                marked.Length == 0 ? null
                : commas > points ? ','
                : '.'
            );

        char found = marked[0].Contains(',') ? ',' : '.',
            usual = separator == ';' ? ',' : '.';
        bool mayGroup =
            marked.Any(cell => !cell.Contains(found))
            || (found != usual && cells.Any(column => column.Any(HasMark) && !column.All(HasMark)));
        return !mayGroup
            ? new CellNumbers(found)
            : throw file.Error(
                $"in {Wording.Quote(marked[0])}, the '{found}' could be a decimal mark or separate thousands. "
                    + "Save the table with decimal points and without thousands separators."
            );
    }

    public bool TryParse(ReadOnlySpan<char> cell, out double value)
    {
        if (Mark is null && cell.LastIndexOfAny('.', ',') is >= 0 and int last && TryParse(cell, cell[last], out _))
            Mark = cell[last];
        return TryParse(cell, Mark ?? '.', out value);
    }

    private static bool HasMark(string cell) => cell.AsSpan().ContainsAny('.', ',');

    private static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        NumberFormatInfo format = mark == ',' ? Comma : NumberFormatInfo.InvariantInfo;
        // "1," is a cell with its separator still attached.
        if (double.TryParse(cell, NumberStyles.Float, format, out value))
            return cell[^1] != ',' && double.IsFinite(value);
        if (cell.Length > 64)
            return false;
        string plain = cell.ToString().Replace('\u2212', '-');
        if (Grouped().Match(plain) is { Success: true } match && match.Groups[1].ValueSpan[0] != mark)
            plain = plain.Replace(match.Groups[1].Value, "", StringComparison.Ordinal);
        return double.TryParse(plain, NumberStyles.Float, format, out value) && double.IsFinite(value);
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,' \u00A0\u202F\u2019])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex("^([-+]?(nan|inf|infinity)|na|#?n/a|null|none)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MissingWord();
}
