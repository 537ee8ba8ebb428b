using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>The days or sessions that paths name, and their order.</summary>
internal static partial class Days
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Regex[] Spellings = [Numbered(), Date(), YearLast(), ShortDate(), Role()];

    public static string? Of(string path)
    {
        // Both evaluation sessions of 2b are one test, as in the competition.
        if (Competition().Match(Path.GetFileName(path).ToUpperInvariant()) is { Success: true, Groups: var parts })
            return parts[2].Value == "E" || !parts[1].Success ? parts[2].Value : parts[1].Value;
        return Spellings.FirstOrDefault(spelling => spelling.IsMatch(path))?.Match(path).Value.ToLowerInvariant();
    }

    public static string RemoveFrom(string name) => Spellings.Aggregate(name, (rest, spelling) => spelling.Replace(rest, " "));

    public static bool IsOnlyADay(string name) =>
        RemoveFrom(name) is var rest && !(rest == name ? rest : BesideADate().Replace(rest, "")).Any(char.IsLetterOrDigit);

    /// <summary>Puts day2 before day10.</summary>
    public static string NaturalKey(string name) => Digits().Replace(name, number => number.Value.PadLeft(20, '0'));

    /// <summary>Also puts training before testing, against the alphabet.</summary>
    public static string OrderKey(string name) =>
        $"{(name == "E" || Later().IsMatch(name) ? 1 : 0)}{NaturalKey(YearLast().Replace(name, YearFirst))}";

    /// <summary>The day comes before the month, unless it cannot.</summary>
    private static string YearFirst(Match date) =>
        date.Result(TextDecoding.Number(date.Groups[3].Value) > 12 ? "$4-$1-$3" : "$4-$3-$1");

    [GeneratedRegex("(?<![0-9])([0-3]?[0-9])([-_.])([0-3]?[0-9])\\2((?:19|20)[0-9]{2})(?![0-9])")]
    private static partial Regex YearLast();

    [GeneratedRegex("(?<![a-z0-9-])[12][0-9](0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])(?![0-9])", AnyCase)]
    private static partial Regex ShortDate();

    [GeneratedRegex(
        ""
            + "[0-9]{1,2}([-_.:h]?[0-9]{2}){1,2}|(?<![a-z])(t|am|pm|morning|afternoon|evening|night|session|recording|eeg|data)(?![a-z])",
        AnyCase
    )]
    private static partial Regex BesideADate();

    [GeneratedRegex("^[AB][0-9]{2}([0-9]{2})?([TE])(?![A-Z0-9])")]
    private static partial Regex Competition();

    [GeneratedRegex("(?<![a-z0-9])ses-[a-z0-9]+|(?<![a-z])(session|sess|ses|day|visit)[-_ ]?[0-9]+", AnyCase)]
    private static partial Regex Numbered();

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}([-_.]?)(0[1-9]|1[0-2])\\2[0-3][0-9](?![0-9])")]
    private static partial Regex Date();

    [GeneratedRegex("(?<![a-z])(train(ing)?|calibration|test(ing)?|eval(uation)?)(?![a-z])", AnyCase)]
    private static partial Regex Role();

    [GeneratedRegex("(?<![a-z])(test(ing)?|eval(uation)?|post|after)(?![a-z])", AnyCase)]
    private static partial Regex Later();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
