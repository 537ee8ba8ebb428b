using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>The names that channels have on any device.</summary>
internal static partial class ChannelNames
{
    public static bool IsTrigger(string name) =>
        name.ToUpperInvariant() is "TRIGGER" or "TRIGGERS" or "TRIG" or "STIM" or "MARKER" or "MARKERS"
        || KnownDevices.All.Any(device => device.Markers.Contains(name, StringComparer.OrdinalIgnoreCase));

    public static bool IsElectrode(string name) => Electrode().IsMatch(Bare(name));

    public static bool IsAuxiliary(string name) => Auxiliary().IsMatch(name.ToUpperInvariant());

    /// <summary>Whether a cap or an amplifier might call an EEG input so: CB1, E101, Channel 5, REF.</summary>
    public static bool IsMontageName(string name) => IsElectrode(name) || MontageName().IsMatch(Bare(name));

    /// <summary>Whether a reader made the name up from the position, so that it says nothing.</summary>
    public static bool IsPlaceholder(string name) => Placeholder().IsMatch(name);

    private static string Bare(string name) =>
        ChannelMatcher.Normalize(name.StartsWith("EEG.", StringComparison.OrdinalIgnoreCase) ? name[4..] : name);

    /// <summary>A counter, a clock or a marker's number, which nobody expects among the signals.</summary>
    [GeneratedRegex("COUNTER|TIME_?STAMP|MARKER", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Bookkeeping();

    [GeneratedRegex("^(Column )?[0-9]+$")]
    private static partial Regex Placeholder();

    [GeneratedRegex(
        "^(([A-Z]{1,2}|CHAN(NEL)?|ELECTRODE|EEG|EXG( CHANNEL)?)[ _.-]?[0-9]{1,3}[A-Z']?|[A-Z]{1,3}Z|"
            + "[LR](M|PA|E)|A?REF[0-9]?|VREF|NAS(ION)?|INION|VERTEX)(-.*)?$"
    )]
    private static partial Regex MontageName();

    [GeneratedRegex("^(EEG|EXG Channel)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex EegPrefix();

    [GeneratedRegex("^(FP|AF[PF]?|FF[CT]|FCC?|FTT?|F|CCP|CPP?|C|TTP|TPP?|T|PPO|POO?|P|OI?|I|N|A|M)([0-9]{1,2}H?|Z)(-.*)?$")]
    private static partial Regex Electrode();

    [GeneratedRegex("^(LOC|ROC|HEO|VEO)(-.*)?$")]
    public static partial Regex EyeElectrode();

    /// <summary>BioSemi's spare electrodes and ANT's bipolar inputs, which usually sit around the eyes or on muscles.</summary>
    [GeneratedRegex("^(EXG ?[0-9]|BIP ?[0-9]+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex ExternalInput();

    [GeneratedRegex(
        "(?<![A-Z])(RESP|TEMPERATURE|ACC|GYRO|MAGNET|ERGO|PLET|PULSE|PHOTI|AIRFLOW|BATTERY|ANALOG|DIGITAL|MARKER|"
            + "EVENT|TRIG|STATUS|COUNTER|IMPEDANCE|QUALITY|INTERPOLATED|VALIDATION|S[AP]O2|NOT USED|TIME_?STAMP|^[XYZ] VALUE$|"
            + "(TEMP|AUX|MISC|GSR|EDA|PPG|ERG|STIM?|OTHER|(RAW)?CQ|GYR|IMU|SYNC)(?![A-Z]))"
    )]
    private static partial Regex Auxiliary();
}
