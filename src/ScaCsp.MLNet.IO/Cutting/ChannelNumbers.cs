using System.Globalization;
using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Chooses channels by name or, where no channel has that name, by number: "3", or the range "2-17".</summary>
internal static partial class ChannelNumbers
{
    /// <param name="path">The file, for messages.</param>
    /// <param name="wanted">Names, numbers and ranges.</param>
    /// <param name="names">The channels there are.</param>
    /// <param name="numbers">The place of each among the file's signals or columns, from 1.</param>
    /// <param name="leftOut">What else the file has.</param>
    public static int[] Match(
        string path,
        IReadOnlyList<string> wanted,
        IReadOnlyList<string> names,
        int[] numbers,
        IReadOnlyList<LeftOutChannel> leftOut
    )
    {
        bool IsName(string item) => !NumberOrRange().IsMatch(item) || ChannelChoice.HasAll([item], names);
        int Find(int number) =>
            Array.IndexOf(numbers, number) is >= 0 and int index
                ? index
                : throw new ArgumentException(
                    $"{path}: there is no channel number {number}. Counting from 1, it has "
                        + $"{Wording.List(names.Zip(numbers, (name, own) => name == $"{own}" ? name : $"{own} ({name})"))}."
                        + Wording.LeftOut(leftOut)
                );
        var named = new Queue<int>(ChannelChoice.Match(path, [.. wanted.Where(IsName)], names, leftOut));
        int[] chosen = [.. wanted.SelectMany(item => IsName(item) ? [named.Dequeue()] : Numbers(item).Select(Find))];
        return chosen.CountBy(index => index).FirstOrDefault(uses => uses.Value > 1) is { Value: > 1 } twice
            ? throw new ArgumentException($"{path}: the channel {names[twice.Key]} is chosen twice. Choose each once.")
            : chosen;
    }

    private static IEnumerable<int> Numbers(string item)
    {
        int[] ends = [.. item.Split('-').Select(end => int.Parse(end, CultureInfo.InvariantCulture))];
        return ends[0] <= ends[^1]
            ? Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)
            : throw new ArgumentException($"The range of channels {item} must rise, as in 2-17.");
    }

    [GeneratedRegex("^[0-9]{1,6}(-[0-9]{1,6})?$")]
    private static partial Regex NumberOrRange();
}
