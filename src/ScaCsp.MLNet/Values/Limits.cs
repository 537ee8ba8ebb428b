namespace ScaCsp.MLNet;

/// <summary>Sizes past which input is refused before anything is allocated for it.</summary>
internal static class Limits
{
    public const int Channels = 2048;
    public const int ValuesPerTrial = 1 << 26;
    public const int Classes = 1024;
    public const int Bands = 256;
    public const int ModelBytes = 1 << 30;
}
