using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>What the names of files and their folders say about classes.</summary>
internal static partial class FileNames
{
    private const int MostClasses = 8;

    private static readonly string[] UsualClasses = ["LEFT", "RIGHT", "REST", "FEET", "FOOT", "HAND", "HANDS", "TONGUE", "IDLE"];

    public static string Folder(string path) => Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))) ?? "";

    /// <summary>The names that are words of a file's name. "left_hand" hides "left", and whole words hide parts.</summary>
    public static string[] Within(string path, IEnumerable<string> names)
    {
        foreach (Regex word in (Regex[])[WholeWord(), WordPart()])
        {
            string Spaced(string text) => $" {string.Join(' ', Words(text, word))} ";
            bool Has(string text, string name) => Spaced(text).Contains(Spaced(name), StringComparison.Ordinal);
            string[] found = [.. names.Where(name => Has(Path.GetFileNameWithoutExtension(path), name))];
            if (found.Length > 0)
                return [.. found.Where(name => !found.Any(other => Has(other, name) && !Has(name, other)))];
        }
        return [];
    }

    /// <summary>How to take the classes from these files' names or folders; null if neither looks like classes.</summary>
    public static Notice? Suggestion(IReadOnlyList<string> paths)
    {
        string[] folders = [.. paths.Select(Folder).Distinct().Order(StringComparer.Ordinal)];
        string[][] choices = ClassWords(paths);
        string[] words = choices.FirstOrDefault([]);
        bool foldersFit = folders.Length is >= 2 and <= MostClasses;
        if (foldersFit && (words.Length == 0 || AreUsual(folders) || !AreUsual(words)))
            return $"If the folders ({Wording.List(folders)}) are the classes, add {Source(ClassSource.Folder)}.";
        if (words.Length == 0)
            return null;
        Notice advice = $"If the class is in each file's name, add {Source(ClassSource.Name)} {Classes(words)}";
        return $"{choices.Skip(1).Aggregate(advice, (all, other) => $"{all}, or {Classes(other)}")}.";
    }

    /// <summary>The sets of words of which each file's name has exactly one, the likeliest classes first.</summary>
    public static string[][] ClassWords(IReadOnlyList<string> paths)
    {
        IEnumerable<string> WordsOf(string path) =>
            WordPart().Matches(Path.GetFileNameWithoutExtension(path)).Select(match => match.Value.ToLowerInvariant());
        string[][] names = [.. paths.Select(path => WordsOf(path).Where(word => char.IsLetter(word[0])).Distinct().ToArray())];
        HashSet<string> shared = [.. names.Skip(1).Aggregate(names[0].AsEnumerable(), (all, next) => [.. all.Intersect(next)])];
        string[] Candidates(Func<string[], string?> choose)
        {
            string?[] chosen = [.. names.Select(name => choose([.. name.Except(shared)])).Distinct()];
            bool fit = chosen.Length is >= 2 and <= MostClasses && names.All(name => name.Intersect(chosen).Count() == 1);
            return fit && !chosen.Contains(null) ? [.. chosen.OfType<string>().Order(StringComparer.Ordinal)] : [];
        }
        string[][] candidates =
        [
            Candidates(own => own.FirstOrDefault(word => AreUsual([word]))),
            // People come first in a name more often than classes do.
            .. Enumerable
                .Range(1, names.Max(name => name.Length))
                .Select(place => Candidates(own => own.ElementAtOrDefault(^place))),
            Candidates(own => own.FirstOrDefault()),
        ];
        // The same letters in another order are a slip of the fingers.
        bool AreDistinct(string[] words) => words.DistinctBy(word => string.Concat(word.Order())).Count() > 1;
        return [.. candidates.Where(AreDistinct).DistinctBy(words => string.Join(',', words))];
    }

    public static Setting Source(ClassSource source) =>
        Setting.Of(nameof(TrialOptions.ClassFrom), source.ToString().ToLowerInvariant(), $"ClassFrom = ClassSource.{source}");

    public static Setting Classes(string[] words) => Setting.Of(nameof(TrialOptions.Classes), string.Join(',', words));

    public static bool AreUsual(string[] names) => names.Any(name => Words(name, WordPart()).Intersect(UsualClasses).Any());

    private static IEnumerable<string> Words(string text, Regex word) =>
        word.Matches(Spelling.Decomposed(text)).Select(match => match.Value.ToUpperInvariant());

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}]+")]
    private static partial Regex WholeWord();

    /// <summary>"EEGLeftHand01" has the parts EEG, Left, Hand and 01.</summary>
    [GeneratedRegex(@"(?>\p{Lu}\p{M}*)?(?>\p{Ll}\p{M}*)+|(?:(?>\p{Lu}\p{M}*)(?!\p{Ll}))+|[\p{Lo}\p{Lm}\p{M}]+|\p{N}+")]
    private static partial Regex WordPart();
}
