using static ScaCsp.MLNet.IO.ChannelNames;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Judges what channels measure. Few formats say so, which leaves names, units and the company a channel keeps.
/// </summary>
internal static class ChannelClassifier
{
    public static ChannelKind[] Classify(IReadOnlyList<Signal> signals)
    {
        string[] names = [.. signals.Where(signal => signal.LeftOutBecause is null).Select(signal => signal.Name)];
        Device? device = KnownDevices.Named(names) is { } known && names.Any(known.IsEeg) ? known : null;
        HashSet<string> all = new(names, StringComparer.OrdinalIgnoreCase);
        ChannelKind?[] evident =
        [
            .. signals.Select(signal =>
                signal.Kind ?? (IsAxis(signal.Name, all) ? ChannelKind.Other : EvidentKind(signal, device))
            ),
        ];
        Signal[] candidates =
        [
            .. signals.Where((signal, index) => signal.LeftOutBecause is null && evident[index] is null or ChannelKind.Eeg),
        ];
        bool eegIsMarked = device is not null || candidates.Any(signal => EegPrefix().IsMatch(signal.Name));
        bool eegHasVoltage = candidates.Any(IsPlainVoltage);
        Func<string, bool> belongs = CompanyOf([.. candidates.Select(signal => signal.Name)]);
        bool IsEeg(Signal signal) => !eegIsMarked && (!eegHasVoltage || IsPlainVoltage(signal)) && belongs(signal.Name);
        return [.. signals.Select((signal, index) => evident[index] ?? (IsEeg(signal) ? ChannelKind.Eeg : ChannelKind.Other))];
    }

    public static bool IsElectrode(string name) => ChannelNames.IsElectrode(name);

    /// <summary>
    /// Where the EEG is evidently named by electrode, or by one word and a number, a name of another sort is something else.
    /// </summary>
    private static Func<string, bool> CompanyOf(string[] names)
    {
        static string Stem(string name) => name.TrimEnd("0123456789".ToCharArray());
        static string[] Words(string name) => name.Split([' ', '_', '.', ':', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        HashSet<string> electrodes = new(names.Where(IsElectrode), StringComparer.OrdinalIgnoreCase);
        // "Alpha_C3" beside "C3" was computed from it. Without "C3", "C3 left" is the electrode itself.
        bool IsDerived(string name) => Words(name).Any(electrodes.Contains);
        bool IsPlausible(string name) =>
            IsMontageName(name)
            || IsPlaceholder(name)
            || (Words(name) is [var first, ..] && IsElectrode(first) && !IsDerived(name));
        string[] odd = [.. names.Where(name => !IsPlausible(name) && !IsDerived(name))];
        var family = names.Where(name => Stem(name) != name && !IsPlaceholder(name)).GroupBy(Stem).MaxBy(group => group.Count());
        int largest = family?.Count() ?? 0;
        if (electrodes.Count >= 2 && 3 * electrodes.Count >= odd.Length && largest < 2 * electrodes.Count + 2)
            return IsPlausible;
        return largest >= 3 && 2 * largest >= odd.Length ? name => IsPlausible(name) || Stem(name) == family!.Key : _ => true;
    }

    /// <summary>One of three names that differ only in X, Y and Z, such as gx or Motion Y.</summary>
    private static bool IsAxis(string name, HashSet<string> names) =>
        name.Length <= 64
        && name.Index()
            .Any(letter =>
                letter.Item is 'x' or 'y' or 'z' or 'X' or 'Y' or 'Z'
                && "XYZ".All(axis => names.Contains($"{name[..letter.Index]}{axis}{name[(letter.Index + 1)..]}"))
            );

    private static bool IsPlainVoltage(Signal signal) => Units.IsVoltage(signal.Unit) && !ExternalInput().IsMatch(signal.Name);

    private static ChannelKind? EvidentKind(Signal signal, Device? device)
    {
        string name = signal.Name.ToUpperInvariant();
        bool Has(string part) => name.Contains(part, StringComparison.Ordinal);
        if (Has("EOG") || EyeElectrode().IsMatch(name))
            return ChannelKind.Eog;
        if (Has("ECG") || Has("EKG"))
            return ChannelKind.Ecg;
        if (Has("EMG") || Has("CHIN"))
            return ChannelKind.Emg;
        if (IsAuxiliary(name))
            return ChannelKind.Other;
        if (device?.IsEeg(name) ?? EegPrefix().IsMatch(name))
            return ChannelKind.Eeg;
        if (!Units.IsVoltage(signal.Unit) && !Units.IsUnknown(signal.Unit))
            return ChannelKind.Other;
        return IsElectrode(name) ? ChannelKind.Eeg : null;
    }
}
