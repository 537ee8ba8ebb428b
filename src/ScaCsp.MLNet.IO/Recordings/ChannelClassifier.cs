using static ScaCsp.MLNet.IO.ChannelNames;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Judges what channels measure. Few formats say so, which leaves names, units and the company a channel keeps.
/// </summary>
internal static class ChannelClassifier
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
}
