namespace ScaCsp.MLNet.IO;

/// <summary>Pieces of error messages and warnings, kept short however much a file holds.</summary>
internal static class Wording
{
    public const string ExportAgain = "Copy or export the file again.";

    private const int LongestList = 40;
    private const int LongestQuote = 60;

    public static string Count(long count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = string.Concat(
            text[..Math.Min(text.Length, LongestQuote)].ToArray().Select(c => char.IsControl(c) ? ' ' : c)
        );
        return $"'{shown}{(text.Length > LongestQuote ? "..." : "")}'";
    }

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        string rest = all.Length > LongestList ? $" and {all.Length - LongestList} more" : "";
        return string.Join(", ", all.Take(LongestList)) + rest;
    }

    public static string Rates(IEnumerable<double> rates) => $"{string.Join(" or ", rates.Select(TextDecoding.Label))} Hz";

    public static string Reasons(IEnumerable<LeftOutChannel> channels) =>
        string.Join(
            "; ",
            channels
                .GroupBy(channel => channel.Reason)
                .Select(group => $"{List(group.Select(channel => channel.Name))} ({group.Key})")
        );

    /// <summary>A sentence to append to a message, or nothing.</summary>
    public static string LeftOut(IEnumerable<LeftOutChannel> channels) =>
        Reasons(channels) is { Length: > 0 } reasons ? $" Left out: {reasons}." : "";
}
