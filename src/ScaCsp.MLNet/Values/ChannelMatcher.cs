namespace ScaCsp.MLNet;

/// <summary>
/// Matches channels by name, whatever their order, case and padding: <c>Fc5.</c>, <c>FC5</c> and <c>EEG FC5</c> are one.
/// </summary>
public static class ChannelMatcher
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

    /// <summary>Finds each wanted channel among the available ones. Repeated names are paired in order.</summary>
    /// <param name="wanted">The names to find.</param>
    /// <param name="available">The names that the data has.</param>
    /// <returns>For each wanted channel, its index in <paramref name="available"/>.</returns>
    /// <exception cref="ArgumentException">A wanted channel is missing; the message names it.</exception>
    public static int[] Match(IReadOnlyList<string> wanted, IReadOnlyList<string> available)
    {
        ArgumentNullException.ThrowIfNull(wanted);
        ArgumentNullException.ThrowIfNull(available);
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
        string[] missing = [.. wanted.Where((_, position) => indices[position] < 0)];
        return missing.Length == 0
            ? indices
            : throw new ArgumentException(
                $"The data lacks the channel{(missing.Length > 1 ? "s" : "")} {string.Join(", ", missing)}. "
                    + $"It has {string.Join(", ", available)}."
            );
    }
}
