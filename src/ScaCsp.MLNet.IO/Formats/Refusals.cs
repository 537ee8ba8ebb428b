using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>Why a file that no binary format claims is not a text table either, and what to do about it.</summary>
internal static class Refusals
{
    private const string ExportWithMne = "then save it as FIF with raw.save";
    private const string SaveArrays = "and save the trials with numpy.savez(path, X=trials, y=labels), or the table as CSV";

    // Formats that we know and do not read.
    private static readonly Unread[] Others =
    [
        new("a BCI2000 recording", "Convert it to BrainVision with BCI2000Export", [], "BCI2000V=", "HeaderLen="),
        new("an OpenViBE stream", "Convert it to GDF or CSV with openvibe-convert", [".ov"]),
        new("a Neuroscan recording", $"Load it with mne.io.read_raw_cnt, {ExportWithMne}", [], "Version 3.0\0"),
        new("a Neuroscan or ANT recording", $"Load it with mne.io.read_raw_cnt or read_raw_ant, {ExportWithMne}", [".cnt"]),
        new("an EGI recording", $"Load it with mne.io.read_raw_egi, {ExportWithMne}", [".mff"]),
        new("a Curry recording", $"Load it with mne.io.read_raw_curry, {ExportWithMne}", [".cdt"]),
        new(
            "a Nihon Kohden recording",
            $"Load it with mne.io.read_raw_nihon, {ExportWithMne}",
            [],
            "EEG-1100",
            "EEG-1200",
            "EEG-2100"
        ),
        new("a spreadsheet", "Save the sheet as CSV", [".xlsx", ".xlsm", ".xls", ".ods"]),
        new(
            "a Python pickle, which can run code",
            $"If you trust it, load it in Python {SaveArrays}",
            [".pkl", ".pickle", ".pt"],
            "\u0080\u0004\u0095",
            "\u0080\u0005\u0095"
        ),
        new("a Parquet table", "Save it as CSV: pandas.read_parquet(path).to_csv(name, index=False)", [".parquet"], "PAR1\u0015"),
        new("a MATLAB file of neither level 5 nor version 7.3", "Load it in MATLAB or Octave, and save it with -v7", [".mat"]),
        new("HDF5 in a layout of its own", $"Load it with h5py {SaveArrays}", [".h5", ".hdf5", ".nwb"], "\u0089HDF\r\n"),
        new("compressed", "Unpack it first", [".gz", ".7z", ".rar"]),
    ];

    /// <summary>What to do with a file or folder whose name shows a format that is not read; else null.</summary>
    public static string? ByName(string path) =>
        ReasonOf(format => format.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase));

    /// <summary>Null if the file may be a text table.</summary>
    public static RecordingFormatException? Of(InputFile file, ReadOnlySpan<byte> start)
    {
        string text = Encoding.Latin1.GetString(start);
        // Some programs give their text tables names such as .xls.
        bool isBinary = TextDecoding.IsBinary(start) || start.StartsWith("PK\u0003\u0004"u8);
        string? unread =
            ReasonOf(format => format.Starts.Any(signature => text.StartsWith(signature, StringComparison.Ordinal)))
            ?? (isBinary || file.Extension == ".mat" ? ByName(file.Path) : null);
        if (unread is not null)
            return file.Error(unread).As(ReadProblem.Unsupported);
        return file.Extension switch
        {
            ".edf" or ".bdf" or ".gdf" => file.Error($"it does not start as an EDF, BDF or GDF file does. {Wording.ExportAgain}"),
            ".set" or ".xdf" => file.Error($"it does not start as an EEGLAB or XDF file does. {Wording.ExportAgain}"),
            ".eeg" or ".vmrk" => file.Error(
                "there is no BrainVision header (.vhdr) of the same name beside it. Open the header."
            ),
            ".fdt" => file.Error("there is no EEGLAB dataset (.set) of the same name beside it. Open the dataset."),
            _ when isBinary => file.Error(
                    $"the format is not known, and with NUL bytes it is not plain text. Export it as one of {FormatList.Names}."
                )
                .As(FormatList.IsDataFile(file.Path) ? ReadProblem.Broken : ReadProblem.NotARecording),
            _ => null,
        };
    }

    private static string? ReasonOf(Predicate<Unread> fits) =>
        Array.Find(Others, fits) is { } format ? $"this is {format.What}, and cannot be read as it is. {format.Advice}." : null;

    private sealed record Unread(string What, string Advice, string[] Extensions, params string[] Starts);
}
