using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>A BrainVision header or marker file: sections of key=value lines.</summary>
internal sealed class BrainVisionHeader
{
    private readonly InputFile _file;
    private readonly List<(string Section, string Key, string Value)> _entries;
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Without its title line, the file is known by the <paramref name="section"/> that it must have.</summary>
    public BrainVisionHeader(InputFile file, string kind, string section, RecordingBuilder recording)
    {
        _file = file;
        byte[] bytes = file.ReadSideFile($"BrainVision {kind} file");
        string[] lines = TextDecoding.Lines(bytes);
        if (!lines[0].Contains($"{kind} file", StringComparison.OrdinalIgnoreCase))
        {
            string problem = $"starts with {Wording.Quote(lines[0])}, not as a BrainVision {kind} file does";
            if (!lines.Any(line => Is(line, $"[{section}]")))
                throw file.Error($"it {problem}. {Wording.ExportAgain}");
            recording.Warn(ReadFindings.OddHeader, $"{Path.GetFileName(file.Path)} {problem}, but was read as one.");
        }
        _entries = Parse(lines);
        if (CodePage(Section("Common Infos").FirstOrDefault(entry => Is(entry.Key, "Codepage")).Value) is { } declared)
            _entries = Parse(TextDecoding.Lines(bytes, declared));
        foreach (var entry in _entries)
            _values[$"{entry.Section}/{entry.Key}"] = entry.Value;
    }

    public string? this[string section, string key] =>
        _values.GetValueOrDefault($"{section}/{key}") is { Length: > 0 } value ? value : null;

    /// <summary>The comma-separated fields of an entry, in which a real comma is written as \1.</summary>
    public static string[] Fields(string value) =>
        [.. value.Split(',', 8).Select(field => field.Replace("\\1", ",", StringComparison.Ordinal).Trim())];

    public static bool Is(string? value, string word) => string.Equals(value, word, StringComparison.OrdinalIgnoreCase);

    public IEnumerable<(string Key, string Value)> Section(string name) =>
        _entries.Where(entry => Is(entry.Section, name)).Select(entry => (entry.Key, entry.Value));

    public double? Number(string section, string key) =>
        this[section, key] is { } text ? TextDecoding.Number(text) ?? throw Unusable(section, key, "a number") : null;

    public long? Count(string section, string key) =>
        Number(section, key) switch
        {
            null => null,
            >= 0 and <= int.MaxValue and double value when double.IsInteger(value) => (long)value,
            _ => throw Unusable(section, key, "a count"),
        };

    public RecordingFormatException Unusable(string section, string key, string expected) =>
        _file.Error(
            $"{key} in [{section}] is {(this[section, key] is { } text ? Wording.Quote(text) : "missing")}, "
                + $"but must be {expected}. Correct it in a text editor, or export the recording again."
        );

    /// <summary>The data or marker file, if it is beside the header. A folder that the header names is ignored.</summary>
    public string? Companion(string key, RecordingBuilder recording)
    {
        string stated = this["Common Infos", key] ?? throw Unusable("Common Infos", key, "a file name");
        string stem = Path.GetFileNameWithoutExtension(_file.Path);
        string name = stated[(stated.LastIndexOfAny(['/', '\\', ':']) + 1)..].Replace("$b", stem, StringComparison.Ordinal);
        if (SideFiles.Beside(_file.Path, name) is { } path)
            return path;
        // People rename the three files and forget the names inside the header.
        path = SideFiles.Beside(_file.Path, stem + Path.GetExtension(name));
        if (path is not null)
            recording.Warn(
                ReadFindings.SideFile,
                $"its {key} {Wording.Quote(name)} is not there, so {Path.GetFileName(path)} was read instead."
            );
        return path;
    }

    public string Absence(string key) => $"its {key} {Wording.Quote(this["Common Infos", key])} is not in the same folder";

    private static Encoding? CodePage(string? name)
    {
        if (name is null)
            return null;
        string number = name.Replace("cp", "", StringComparison.OrdinalIgnoreCase);
        return TextDecoding.Number(number) is > 0 and < 65536 and double page
            ? CodePagesEncodingProvider.Instance.GetEncoding((int)page)
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    private static List<(string Section, string Key, string Value)> Parse(string[] lines)
    {
        var entries = new List<(string, string, string)>();
        string section = "";
        foreach (string line in lines)
        {
            if (line is ['[', .. var name, ']'])
                section = name;
            else if (line is not [';', ..] && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
                entries.Add((section, key, value));
        }
        return entries;
    }
}
