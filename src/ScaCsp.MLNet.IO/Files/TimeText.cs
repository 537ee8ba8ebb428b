using System.Globalization;
using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A time as people write it, such as 14:00:02.5 or 2024-03-05T14:00:02.5+01:00.</summary>
/// <param name="Seconds">Unix time if it has a date, else seconds since midnight. A zone's offset is taken off.</param>
/// <param name="HasDate">
/// Only a date that starts with its year is read: in any other, the order of day and month is not known.
/// </param>
/// <param name="HasZone">Whether it says how far it is from UTC.</param>
internal readonly partial record struct TimeText(double Seconds, bool HasDate, bool HasZone)
{
    public const double SecondsPerDay = 86_400;

    public static TimeText? Read(ReadOnlySpan<char> text)
    {
        Regex.ValueMatchEnumerator matches = TimeOfDay().EnumerateMatches(text);
        if (!matches.MoveNext())
            return null;
        ReadOnlySpan<char> time = text.Slice(matches.Current.Index, matches.Current.Length),
            after = text[(matches.Current.Index + time.Length)..].Trim();
        int colon = time.IndexOf(':');
        int hours = Digits(time[..colon]);
        if (
            after.StartsWith("AM", StringComparison.OrdinalIgnoreCase)
            || after.StartsWith("PM", StringComparison.OrdinalIgnoreCase)
        )
            hours = hours % 12 + (after[0] is 'P' or 'p' ? 12 : 0);
        ReadOnlySpan<char> fraction = time[Math.Min(time.Length, colon + 7)..];
        double seconds = 3600 * hours + 60 * Digits(time.Slice(colon + 1, 2)) + Digits(time.Slice(colon + 4, 2));
        if (!fraction.IsEmpty)
            seconds += double.Parse(fraction, CultureInfo.InvariantCulture) / Math.Pow(10, fraction.Length);
        double? midnight = Midnight(text[..matches.Current.Index].TrimStart(" \"'[(")),
            zone = Zone(after);
        return new TimeText((midnight ?? 0) + seconds - (zone ?? 0), midnight is not null, zone is not null);
    }

    /// <summary>Unix time for a date in this exact form, taken as UTC; null if it is none.</summary>
    public static double? Date(ReadOnlySpan<char> text, string form) =>
        DateTime.TryParseExact(text, form, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
            ? (date - DateTime.UnixEpoch).TotalSeconds
            : null;

    /// <summary>The seconds, counted on past midnight if the time, or the date that a logger took once, starts again.</summary>
    public double After(double previous)
    {
        const double Minute = 60;
        double back = previous - Seconds;
        bool hasWrapped = HasDate ? Math.Abs(back - SecondsPerDay) < Minute : back > SecondsPerDay / 2;
        return hasWrapped ? Seconds + SecondsPerDay * Math.Round(back / SecondsPerDay) : Seconds;
    }

    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;

    private static double? Midnight(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-' or '/' or '.', _, _, '-' or '/' or '.', _, _, ..])
            return null;
        var (year, month, day) = (Digits(text[..4]), Digits(text[5..7]), Digits(text[8..10]));
        return year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (new DateTime(year, month, day) - DateTime.UnixEpoch).TotalSeconds
            : null;
    }

    private static double? Zone(ReadOnlySpan<char> text)
    {
        bool isNamed = text.StartsWith("UTC") || text.StartsWith("GMT");
        text = isNamed ? text[3..] : text;
        if (text is not ['+' or '-', _, _, ..] || Digits(text[1..3]) < 0)
            return isNamed || text is "Z" or "z" ? 0 : null;
        int minutes = text[3..].TrimStart(':') is { Length: >= 2 } rest ? Math.Max(0, Digits(rest[..2])) : 0;
        return (text[0] == '-' ? -60 : 60) * (60 * Digits(text[1..3]) + minutes);
    }

    [GeneratedRegex("[0-9]{1,2}:[0-9]{2}:[0-9]{2}([.,][0-9]{1,12})?")]
    private static partial Regex TimeOfDay();
}
