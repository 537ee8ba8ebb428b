namespace ScaCsp.MLNet.IO;

/// <summary>Why a file that no binary format claims is not a text table either.</summary>
internal static class Refusals
{
    private const string Known = "EDF, BDF, GDF, BrainVision or CSV";

    public static RecordingFormatException For(InputFile file, ReadOnlySpan<byte> start) => file.Error(Reason(file, start)!);

    public static string? Reason(InputFile file, ReadOnlySpan<byte> start) =>
        file.Extension switch
        {
            ".edf" or ".bdf" or ".gdf" => $"it does not start as an EDF, BDF or GDF file does. {Wording.ExportAgain}",
            ".eeg" or ".vmrk" => "there is no BrainVision header (.vhdr) of the same name beside it. Open the header.",
            ".mat" => $"a MATLAB file can only be a label file. Export the signals as {Known}.",
            _ when TextDecoding.IsBinary(start) || start.StartsWith("PK\u0003\u0004"u8) =>
                $"the format is not known, and with NUL bytes it is not plain text. Export the recording as {Known}.",
            _ => null,
        };
}
