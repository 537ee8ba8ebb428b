namespace ScaCsp.MLNet.IO;

/// <summary>GDF's event codes, which other formats borrow so that the same options serve them.</summary>
internal static class GdfCodes
{
    public const string UnknownCue = "783",
        RejectedTrial = "1023";
    public const int NewRun = 32766;

    /// <summary>The cue of a class that is numbered from 1: left hand, right hand, feet, tongue.</summary>
    public static string Cue(double number) => double.IsFinite(number) ? TextDecoding.Label(768 + number) : UnknownCue;
}
