using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>The names that channels have on any device.</summary>
internal static partial class ChannelNames
{
    public static bool IsTrigger(string name) =>
        name.ToUpperInvariant() is "TRIGGER" or "TRIGGERS" or "TRIG" or "STIM" or "MARKER" or "MARKERS"
        || KnownDevices.All.Any(device => device.Markers.Contains(name, StringComparer.OrdinalIgnoreCase));

    [GeneratedRegex("^(EEG|EXG Channel)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex EegPrefix();

    [GeneratedRegex("^(FP|AFP?|FFC|FC|FT|FCC|F|CCP|CPP?|C|TP|T|PPO|POO?|P|OI?|I|N|A|M)([0-9]{1,2}H?|Z)(-.*)?$")]
    public static partial Regex Electrode();

    [GeneratedRegex("^(LOC|ROC|HEO|VEO)(-.*)?$")]
    public static partial Regex EyeElectrode();

    /// <summary>BioSemi's spare electrodes, which usually sit around the eyes and on the mastoids.</summary>
    [GeneratedRegex("^EXG ?[0-9]$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex ExternalInput();

    [GeneratedRegex(
        "(?<![A-Z])(RESP|TEMPERATURE|ACC|GYRO|MAGNET|ERGO|PLET|PULSE|PHOTI|AIRFLOW|BATTERY|ANALOG|DIGITAL|MARKER|"
            + "EVENT|TRIG|STATUS|COUNTER|IMPEDANCE|QUALITY|INTERPOLATED|VALIDATION|S[AP]O2|NOT USED|"
            + "(TEMP|AUX|MISC|GSR|EDA|PPG|ERG|STIM?|OTHER|CQ)(?![A-Z]))"
    )]
    public static partial Regex Auxiliary();
}
