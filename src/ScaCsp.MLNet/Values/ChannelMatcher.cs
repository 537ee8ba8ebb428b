using System.Text.RegularExpressions;

namespace ScaCsp.MLNet;

/// <summary>
/// Matches channels by name, whatever their order, case and padding: <c>Fc5.</c>, <c>FC5</c> and <c>EEG FC5</c> are one.
/// </summary>
public static partial class ChannelMatcher
{
    /// <summary>The form in which names are compared: upper case, without an "EEG" prefix, dots or spaces at the ends.</summary>
    /// <param name="name">A channel name as a file has it.</param>
    public static string Normalize(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string bare = name.Trim().TrimEnd('.', ' ', '\0').ToUpperInvariant();
        bool hasPrefix =
            bare.Length > 4 && bare.StartsWith("EEG", StringComparison.Ordinal) && bare[3] is ' ' or '-' or '_' or ':' or '.';
        return hasPrefix ? bare[4..].TrimStart() : bare;
    }

    /// <summary>
    /// Finds each wanted channel among the available ones. Repeated names are paired in order. If a name is not there, another
    /// name of the same electrode will do: <c>T3</c> for <c>T7</c>, or <c>C3-LE</c> for <c>C3</c>, but not the bipolar
    /// <c>C3-P3</c>.
    /// </summary>
    /// <param name="wanted">The names to find.</param>
    /// <param name="available">The names that the data has.</param>
    /// <returns>For each wanted channel, its index in <paramref name="available"/>.</returns>
    /// <exception cref="ArgumentException">A wanted channel is missing; the message names it.</exception>
    public static int[] Match(IReadOnlyList<string> wanted, IReadOnlyList<string> available)
    {
        ArgumentNullException.ThrowIfNull(wanted);
        ArgumentNullException.ThrowIfNull(available);
        int[] indices = Find(wanted, available);
        string[] missing = [.. wanted.Where((_, position) => indices[position] < 0)];
        return missing.Length == 0
            ? indices
            : throw new ArgumentException(
                $"The data lacks the channel{(missing.Length > 1 ? "s" : "")} {string.Join(", ", missing)}. "
                    + $"It has {string.Join(", ", available)}."
            );
    }

    /// <summary>As <see cref="Match"/>, with -1 for a channel that is missing.</summary>
    internal static int[] Find(IReadOnlyList<string> wanted, IReadOnlyList<string> available)
    {
        var unused = Enumerable
            .Range(0, available.Count)
            .GroupBy(index => Normalize(available[index]))
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        int[] indices =
        [
            .. wanted.Select(name =>
                unused.TryGetValue(Normalize(name), out var queue) && queue.TryDequeue(out int index) ? index : -1
            ),
        ];
        if (!indices.Contains(-1))
            return indices;
        ILookup<string, int> spare = Enumerable
            .Range(0, available.Count)
            .Except(indices)
            .ToLookup(index => Site(available[index]));
        foreach (var missing in Enumerable.Range(0, wanted.Count).Where(at => indices[at] < 0).ToLookup(at => Site(wanted[at])))
        {
            // With two candidates, or two claims on one, a choice would be a guess.
            if (missing.Count() == 1 && spare[missing.Key].Count() == 1)
                indices[missing.First()] = spare[missing.Key].First();
        }
        return indices;
    }

    /// <summary>The wanted channels that <see cref="Match"/> finds only under another name of their electrode.</summary>
    internal static (string Wanted, string Found)[] Substitutes(IReadOnlyList<string> wanted, IReadOnlyList<string> available) =>
        [
            .. wanted
                .Zip(Find(wanted, available), (name, index) => (Wanted: name, Found: index < 0 ? name : available[index]))
                .Where(pair => Normalize(pair.Wanted) != Normalize(pair.Found)),
        ];

    /// <summary>The electrode that a name stands for: without a common reference, and as the 10-10 system calls it.</summary>
    internal static string Site(string name) =>
        CommonReference().Replace(Normalize(name), "") switch
        {
            "T3" => "T7",
            "T4" => "T8",
            "T5" => "P7",
            "T6" => "P8",
            var site => site,
        };

    [GeneratedRegex("(?<=[A-Z0-9]) ?[-_:] ?(LE|RE|REF[0-9]?|AR|AVG?|AVE|CAR|LM|[AM][12]|[AM]12|A1[+]?A2|M1[+]?M2)$")]
    private static partial Regex CommonReference();
}
