using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds the order in which files were recorded: from their time stamps or headers, or else from their names.</summary>
internal static partial class RecordingOrder
{
    /// <summary>Null if nothing tells.</summary>
    public static SourceFile[]? Of(SourceFile[] files) => files.Length < 2 ? files : ByClock(files) ?? ByName(files);

    // Many recorders start their clock anew or write a made-up date, so only times that do not overlap show an order.
    private static SourceFile[]? ByClock(SourceFile[] files)
    {
        SourceFile[] ordered = [.. files.OrderBy(file => file.StartTime)];
        return ordered.Zip(ordered.Skip(1)).All(pair => pair.Second.StartTime - pair.First.StartTime > pair.First.Seconds / 2)
            ? ordered
            : null;
    }

    // A counter or a date in the names tells only if it does not start again for each class.
    private static SourceFile[]? ByName(SourceFile[] files)
    {
        static string KeyOf(SourceFile file) =>
            string.Concat(
                Number().Matches(Path.GetFileNameWithoutExtension(file.Path)).Select(number => number.Value.PadLeft(20, '0'))
            );
        string[] keys = [.. files.Select(KeyOf)];
        bool tells =
            keys[0].Length > 0 && keys.All(key => key.Length == keys[0].Length) && keys.Distinct().Count() == keys.Length;
        return tells ? [.. files.OrderBy(KeyOf, StringComparer.Ordinal)] : null;
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
