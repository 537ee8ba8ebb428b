namespace ScaCsp.MLNet.IO;

/// <summary>The formats that can be read. A file goes to the first whose signature it has.</summary>
internal static class FormatList
{
    private static readonly FileFormat[] All =
    [
        new("EEGLAB", [".set"], IsEeglab, MatlabReader.Read) { SideExtensions = [".fdt"] },
        new("MATLAB", [".mat"], MatFile.Recognises, MatlabReader.Read) { ServesAnother = MatLabels.IsLabelFile },
        new("FIF", [".fif", ".fif.gz"], FifFile.Recognises, FifReader.Read) { ServesAnother = FifReader.IsNamedAsEvents },
        new("XDF", [".xdf", ".xdfz", ".xdf.gz"], XdfFile.Recognises, XdfReader.Read),
        new("GDF", [".gdf"], (_, start) => start.StartsWith("GDF "u8), (file, options) => GdfReader.Read(file, options)),
        new("EDF", [".edf"], (file, _) => EdfReader.Recognises(file), (file, options) => EdfReader.Read(file, options)),
        new("BDF", [".bdf"], IsBdf, (file, options) => EdfReader.Read(file, options)),
        new("BrainVision", [".vhdr"], IsBrainVision, (file, options) => BrainVisionReader.Read(file, options))
        {
            SideExtensions = [".eeg", ".vmrk", ".dat"],
        },
        new("zipped CSV", [".zip"], ZippedTable.Recognises, ZippedTable.Read) { ServesAnother = path => !ZippedTable.IsAt(path) },
        new("NumPy archive", [".npz"], IsNpz, (file, _) => NpzArchive.Read(file)),
        new("NumPy array", [".npy"], NpyFile.Recognises, NpyFile.Read),
        new(
            "CSV",
            [".csv", ".tsv", ".txt", ".easy"],
            IsText,
            (file, options) => TrialsInRows.Read(file) is { } trials ? trials : TableReader.Read(file, options)
        ),
    ];

    public static string Names => Wording.List(All.Select(format => format.Name));

    public static FileContent Read(InputFile file, ReadOptions options)
    {
        // Side files have no signature: a data file may start with any bytes at all.
        if (MainFileOf(file.Path) is { } mainPath)
        {
            using var main = InputFile.Open(mainPath, file.Cancellation);
            return Read(main, options);
        }
        byte[] start = file.Start(256);
        if (start.Length == 0)
            throw file.Error($"the file is empty. {Wording.ExportAgain}").As(ReadProblem.Empty);
        FileFormat format = Array.Find(All, format => format.Signature(file, start)) ?? throw Refusals.Of(file, start)!;
        return format.Read(file, options);
    }

    /// <summary>Whether a file that was found in a folder is one to read, rather than a side file or something else.</summary>
    public static bool IsDataFile(string path) =>
        Array.Find(All, format => format.Extensions.Any(end => path.EndsWith(end, StringComparison.OrdinalIgnoreCase)))
            is { } named
        && named.ServesAnother?.Invoke(path) != true;

    /// <summary>The file beside it that a side file belongs to; null for any other file.</summary>
    public static string? MainFileOf(string path) =>
        All.Where(format => format.SideExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            .Select(format => SideFiles.Beside(path, Path.GetFileNameWithoutExtension(path) + format.Extensions[0]))
            .FirstOrDefault(main => main is not null);

    private static bool IsEeglab(InputFile file, ReadOnlySpan<byte> start) =>
        file.Extension == ".set" && MatFile.Recognises(file, start);

    private static bool IsBdf(InputFile file, ReadOnlySpan<byte> start) => start[0] == 0xFF && start[1..].StartsWith("BIOSEMI"u8);

    private static bool IsBrainVision(InputFile file, ReadOnlySpan<byte> start) => file.Extension is ".vhdr" or ".ahdr";

    private static bool IsNpz(InputFile file, ReadOnlySpan<byte> start) =>
        file.Extension == ".npz" || (start.StartsWith("PK"u8) && file.Extension is "" or ".zip");

    private static bool IsText(InputFile file, ReadOnlySpan<byte> start) => Refusals.Of(file, start) is null;
}
