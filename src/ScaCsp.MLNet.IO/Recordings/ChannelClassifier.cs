using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Judges what channels measure. Few formats say so, which leaves names, units and the company a channel keeps.
/// </summary>
internal static partial class ChannelClassifier
{
    public static ChannelKind[] Classify(IReadOnlyList<Signal> signals)
    {
        ChannelKind?[] evident = [.. signals.Select(signal => signal.Kind ?? EvidentKind(signal))];
        Signal[] candidates =
        [
            .. signals.Where((signal, index) => signal.LeftOutBecause is null && evident[index] is null or ChannelKind.Eeg),
        ];
        bool eegIsMarked = candidates.Any(signal => EegPrefix().IsMatch(signal.Name));
        bool eegHasVoltage = candidates.Any(IsPlainVoltage);
        return
        [
            .. signals.Select(
                (signal, index) =>
                    evident[index]
                    ?? (eegIsMarked || (eegHasVoltage && !IsPlainVoltage(signal)) ? ChannelKind.Other : ChannelKind.Eeg)
            ),
        ];
    }

    public static bool IsElectrode(string name) => Electrode().IsMatch(ChannelMatcher.Normalize(name));

    private static bool IsPlainVoltage(Signal signal) => Units.IsVoltage(signal.Unit) && !ExternalInput().IsMatch(signal.Name);

    private static ChannelKind? EvidentKind(Signal signal)
    {
        string name = signal.Name.ToUpperInvariant();
        bool Has(string part) => name.Contains(part, StringComparison.Ordinal);
        if (Has("EOG") || EyeElectrode().IsMatch(name))
            return ChannelKind.Eog;
        if (Has("ECG") || Has("EKG"))
            return ChannelKind.Ecg;
        if (Has("EMG") || Has("CHIN"))
            return ChannelKind.Emg;
        if (Auxiliary().IsMatch(name))
            return ChannelKind.Other;
        if (EegPrefix().IsMatch(name))
            return ChannelKind.Eeg;
        if (!Units.IsVoltage(signal.Unit) && !Units.IsUnknown(signal.Unit))
            return ChannelKind.Other;
        return IsElectrode(name) ? ChannelKind.Eeg : null;
    }

    [GeneratedRegex("^(EEG|EXG Channel)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex EegPrefix();

    [GeneratedRegex("^(FP|AFP?|FFC|FC|FT|FCC|F|CCP|CPP?|C|TP|T|PPO|POO?|P|OI?|I|N|A|M)([0-9]{1,2}H?|Z)(-.*)?$")]
    private static partial Regex Electrode();

    [GeneratedRegex("^(LOC|ROC|HEO|VEO)(-.*)?$")]
    private static partial Regex EyeElectrode();

    /// <summary>BioSemi's spare electrodes, which usually sit around the eyes and on the mastoids.</summary>
    [GeneratedRegex("^EXG ?[0-9]$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ExternalInput();

    [GeneratedRegex(
        "(?<![A-Z])(RESP|TEMPERATURE|ACC|GYRO|MAGNET|ERGO|PLET|PULSE|PHOTI|AIRFLOW|BATTERY|ANALOG|DIGITAL|MARKER|"
            + "EVENT|TRIG|STATUS|COUNTER|IMPEDANCE|QUALITY|INTERPOLATED|VALIDATION|S[AP]O2|NOT USED|"
            + "(TEMP|AUX|MISC|GSR|EDA|PPG|ERG|STIM?|OTHER|CQ)(?![A-Z]))"
    )]
    private static partial Regex Auxiliary();
}
