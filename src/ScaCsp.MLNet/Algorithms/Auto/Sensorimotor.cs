using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The electrodes over the hand and foot areas: the rows FC, C and CP, from 3 to 4.</summary>
internal static partial class Sensorimotor
{
    /// <summary>Their places in a packed matrix. Null if they are all the channels, or fewer than two.</summary>
    public static int[]? Entries(IReadOnlyList<string> names)
    {
        int[] channels = [.. Enumerable.Range(0, names.Count).Where(i => Name().IsMatch(ChannelMatcher.Normalize(names[i])))];
        return channels.Length >= 2 && channels.Length < names.Count
            ? [.. channels.SelectMany(i => channels.Where(j => j <= i).Select(j => Packed.Length(i) + j))]
            : null;
    }

    // A reference may follow, as in C3-A2.
    [GeneratedRegex("^(FC|C|CP)[1-4Z](?![0-9A-Z])")]
    private static partial Regex Name();
}
