namespace ScaCsp.MLNet.IO;

/// <summary>Tells recordings from trial archives.</summary>
internal static class FormatDetector
{
    public static bool IsTrialArchive(InputFile file) =>
        file.Extension == ".npz" || (file.Start(2).AsSpan().SequenceEqual("PK"u8) && file.Extension is "" or ".zip");

    public static Recording ReadRecording(InputFile file, ReadOptions options) =>
        (IsTrialArchive(file) ? null : FormatList.Read(file, options).Recording)
        ?? throw file.Error("an .npz archive holds trials, not a continuous recording. Load it as trials.");
}
