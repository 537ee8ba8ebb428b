namespace ScaCsp.MLNet.IO;

/// <summary>The spellings of voltage units.</summary>
internal static class Units
{
    public const string Microvolts = "µV";

    /// <summary>Microvolts in one of this unit; null if it is not a voltage.</summary>
    public static double? MicrovoltsPer(string unit) =>
        unit.Trim().ToLowerInvariant() switch
        {
            "v" or "volt" or "volts" => 1e6,
            "mv" or "millivolt" or "millivolts" => 1e3,
            // The micro sign, the Greek letter, and the Shift JIS bytes of that letter read as Windows-1252.
            "uv" or "\u00B5v" or "\u03BCv" or "\u0192\u00EAv" or "microv" or "microvolt" or "microvolts" => 1,
            "nv" or "nanovolt" or "nanovolts" => 1e-3,
            "pv" => 1e-6,
            _ => null,
        };

    /// <summary>The unit of a stream's channel, which MNE-LSL gives as the power of ten of a volt.</summary>
    public static string OfStream(string unit) =>
        unit.Trim() switch
        {
            "0" => "V",
            "-3" => "mV",
            "-6" => Microvolts,
            "-9" => "nV",
            "-12" => "pV",
            _ => unit,
        };

    public static bool IsVoltage(string unit) => MicrovoltsPer(unit) is not null;

    public static bool IsUnknown(string unit) =>
        unit.Trim().ToLowerInvariant() is "" or "-" or "?" or "n/a" or "a.u." or "au" or "unknown";
}
