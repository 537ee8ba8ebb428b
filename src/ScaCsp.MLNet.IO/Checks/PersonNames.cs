using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Whose recording a file is, where its name or its folder's says so.</summary>
internal static partial class PersonNames
{
    /// <summary>The person that BIDS, a known data set or a word such as "subject" names; the innermost name counts.</summary>
    public static string? Stated(string path) => Innermost(path, Plain());

    public static string? StatedOrLikely(string path) => Stated(path) ?? Innermost(path, Likely());

    private static string? Innermost(string path, Regex name) =>
        Enumerable
            .Reverse(path.Split('/', '\\'))
            .Select(part => name.Match(part))
            .FirstOrDefault(match => match.Success)
            ?.Value;

    // PhysioNet's S001R04, BCI Competition IV's A01T and B0101T, BIDS, and words for a person.
    [GeneratedRegex(
        @"^S[0-9]{3}(?=R[0-9]{2}(?![a-z0-9]))|^(A[0-9]{2}|B[0-9]{2})(?=([0-9]{2})?[TE](?![a-z0-9]))|(?<![a-z0-9])sub-[a-z0-9]+"
            + @"|(?<![a-z])(sub|subj|subject|participant|person|patient|user|volunteer)[-_ ]?[0-9]+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Plain();

    // S01 may also be a session, which is enough for a warning but not to sort files by.
    [GeneratedRegex("(?<![A-Za-z0-9])[SsPp][0-9]{2,3}(?![A-Za-z0-9])")]
    private static partial Regex Likely();
}
