using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ScaCsp.Cli;

/// <summary>Reads flags' values the same way in every culture. Each gives null for a flag that was left out.</summary>
internal static partial class FlagValues
{
    public static bool Has(this ParseResult line, Option flag) => line.GetResult(flag) is { Implicit: false };

    public static bool Has(this ParseResult line, string flag) =>
        line.CommandResult.Command.Options.Any(own => own.Name == flag && line.Has(own));

    public static int? Integer(this ParseResult line, Option<string> flag) =>
        line.GetValue(flag) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value
        : throw Refusal(flag, text, "a whole number");

    public static double? Number(this ParseResult line, Option<string> flag) =>
        line.GetValue(flag) is not { } text ? null : Parse(text) ?? throw Refusal(flag, text, "a number, such as 250 or 512.5");

    public static (double From, double To)? Range(this ParseResult line, Option<string> flag, string example)
    {
        if (line.GetValue(flag) is not { } text)
            return null;
        GroupCollection ends = TwoNumbers().Match(text).Groups;
        return Parse(ends[1].Value) is { } from && Parse(ends[2].Value) is { } to && from < to
            ? (from, to)
            : throw Refusal(flag, text, $"two rising numbers, such as {example}");
    }

    public static T? Choice<T>(this ParseResult line, Option<string> flag, IReadOnlyDictionary<string, T> choices)
        where T : struct =>
        line.GetValue(flag) is not { } text ? null
        : choices.TryGetValue(text.ToLowerInvariant(), out T value) ? value
        : throw Refusal(flag, text, string.Join(" or ", choices.Keys));

    /// <summary>The items of a flag that takes commas and may be repeated.</summary>
    public static string[]? List(this ParseResult line, Option<string[]> flag)
    {
        if (line.GetValue(flag) is not [_, ..] texts)
            return null;
        string[] items = [.. texts.SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))];
        return items.Contains("") ? throw Refusal(flag, string.Join(',', texts), "names with commas between them") : items;
    }

    private static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    private static ArgumentException Refusal(Option flag, string text, string wanted) =>
        new($"{flag.Name} takes {wanted}, not '{text}'.");

    [GeneratedRegex("^(-?[0-9.]+)-(-?[0-9.]+)$")]
    private static partial Regex TwoNumbers();
}
