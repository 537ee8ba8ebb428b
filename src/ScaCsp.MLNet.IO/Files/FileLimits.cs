namespace ScaCsp.MLNet.IO;

/// <summary>Sizes past which a file is refused before anything is allocated for it. docs/files.md states them.</summary>
internal static class FileLimits
{
    public const int Channels = 2048;
    public const int SamplesPerChannel = 1 << 30;
    public const long Values = 1L << 31;
    public const int ValuesPerTrial = 1 << 26;
    public const int Events = 1_000_000;
    public const int RecordBytes = 1 << 30;
    public const int InflatedBytes = 2_000_000_000;
    public const int SideFileBytes = 1 << 26;
    public const int LineLength = 1 << 23;
    public const string SampleRateRange = "from 0.001 Hz to 10 MHz";

    public static bool IsSampleRate(double rate) => rate is >= 1e-3 and <= 1e7;

    public static int CheckChannels(InputFile file, long count) =>
        count is >= 1 and <= Channels
            ? (int)count
            : throw file.Error(
                Invariant(
                    $"it claims {count} channels, but 1 to {Channels} can be read. Export it again with the channels you need."
                )
            );

    public static void CheckSize(InputFile file, int channels, long samples)
    {
        if (samples > SamplesPerChannel || channels * samples > Values)
        {
            throw file.Error(
                $"{channels} channels of {samples} samples are past the limits of {SamplesPerChannel} samples "
                    + $"per channel and {Values} in all. Choose fewer channels, or split the recording."
            );
        }
    }
}
