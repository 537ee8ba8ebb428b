namespace ScaCsp.MLNet.IO;

/// <summary>Channels as the formats describe them that have optional names, and a type in words.</summary>
internal static class SignalTypes
{
    /// <summary>"EEG" is what writers put on any channel, so it leaves the kind to be judged like that of no type.</summary>
    public static Signal Describe(int index, string name, string type, string unit, double rate)
    {
        var signal = new Signal(name.Length > 0 ? name : Invariant($"Channel {index + 1}"), unit) { Rate = rate };
        return type.ToUpperInvariant() switch
        {
            "EOG" or "HEOG" or "VEOG" => signal with { Kind = ChannelKind.Eog },
            "ECG" or "EKG" => signal with { Kind = ChannelKind.Ecg },
            "EMG" => signal with { Kind = ChannelKind.Emg },
            "MISC" or "AUX" or "RESP" or "GSR" or "PPG" or "ACC" or "MEG" => signal with { Kind = ChannelKind.Other },
            "STIM" or "TRIG" or "TRIGGER" or "MARKER" or "MARKERS" => signal with
            {
                Unit = "",
                LeftOutBecause = TriggerChannel.Reason,
                IsRoutine = true,
            },
            _ => signal,
        };
    }
}
