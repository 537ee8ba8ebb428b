namespace ScaCsp.MLNet.IO;

/// <summary>Hands a file to the reader that its first bytes call for.</summary>
internal static class FormatDetector
{
    private const string Known = "EDF, BDF, GDF, BrainVision or CSV";

    public static bool IsTrialArchive(InputFile file) =>
        file.Extension == ".npz" || (file.Start(2).AsSpan().SequenceEqual("PK"u8) && file.Extension is "" or ".zip");

    public static Recording ReadRecording(InputFile file, ReadOptions options)
    {
        // These have no signature: a data file may start with any bytes at all.
        if (file.Extension is ".eeg" or ".vmrk" or ".dat" && BrainVisionHeader.FindFor(file.Path) is { } header)
            return Recording.Read(header, options, file.Cancellation);

        ReadOnlySpan<byte> start = file.Start(256);
        if (start.IsEmpty)
            throw file.Error($"the file is empty. {Wording.ExportAgain}");
        if (start.StartsWith("GDF "u8))
            return GdfReader.Read(file, options);
        bool isEdf = start.StartsWith("0       "u8) && (file.Extension == ".edf" || !start.ContainsAny("\r\n"u8));
        if (isEdf || (start[0] == 0xFF && start[1..].StartsWith("BIOSEMI"u8)))
            return EdfReader.Read(file, options);
        if (file.Extension is ".vhdr" or ".ahdr")
            return BrainVisionReader.Read(file, options);
        return Refusal(file, start) is { } problem ? throw file.Error(problem) : TableReader.Read(file, options);
    }

    private static string? Refusal(InputFile file, ReadOnlySpan<byte> start) =>
        file.Extension switch
        {
            _ when IsTrialArchive(file) => "an .npz archive holds trials, not a continuous recording. Load it as trials.",
            ".edf" or ".bdf" or ".gdf" => $"it does not start as an EDF, BDF or GDF file does. {Wording.ExportAgain}",
            ".eeg" or ".vmrk" => "there is no BrainVision header (.vhdr) of the same name beside it. Open the header.",
            ".npy" => "a single NumPy array has no labels. Save the trials with numpy.savez(path, X=trials, y=labels).",
            ".mat" => $"a MATLAB file can only be a label file. Export the signals as {Known}.",
            _ when TextDecoding.IsBinary(start) || start.StartsWith("PK\u0003\u0004"u8) =>
                $"the format is not known, and with NUL bytes it is not plain text. Export the recording as {Known}.",
            _ => null,
        };
}
