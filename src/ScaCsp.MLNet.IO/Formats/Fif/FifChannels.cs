using static System.Buffers.Binary.BinaryPrimitives;

namespace ScaCsp.MLNet.IO;

/// <summary>The channels that a FIF file's measurement info describes.</summary>
internal static class FifChannels
{
    private const int LongNameBlock = 113,
        BadChannelsBlock = 359;
    private const int ChannelCount = 200,
        SampleRate = 201,
        ChannelInfo = 203,
        LongName = 258,
        NameList = 3507;
    private const int ChannelInfoBytes = 96;

    /// <summary>Raw data is scaled by each channel's range and calibration, and epochs by the calibration alone.</summary>
    public static Signal[] Read(InputFile file, FifFile fif, FifBlock info, bool isRaw, RecordingBuilder recording)
    {
        FifTag[] tags = [.. info.Tags.Where(tag => tag.Kind == ChannelInfo)];
        if (fif.Number(info.Find(ChannelCount)) != tags.Length || tags.Any(tag => tag.Size != ChannelInfoBytes))
            throw fif.Damaged("It does not describe each of its channels.");
        FileLimits.CheckChannels(file, tags.Length);
        if (fif.Number(info.Find(SampleRate)) is not { } rate || !FileLimits.IsSampleRate(rate))
            throw fif.Damaged("It has no valid sample rate.");
        string[] longNames =
        [
            .. fif.Blocks(LongNameBlock).Where(block => block.Parent == info).Select(block => fif.Text(block.Find(LongName))),
        ];
        HashSet<string> bad = [.. fif.Blocks(BadChannelsBlock).SelectMany(block => fif.Names(block.Find(NameList)))];
        var signals = new Signal[tags.Length];
        var marked = new List<string>();
        foreach (var (index, tag) in tags.Index())
        {
            Signal signal = Describe(index, fif.Bytes(tag), rate, isRaw);
            string shortName = signal.Name;
            if (longNames.ElementAtOrDefault(index) is { Length: > 0 } name)
                signal = signal with { Name = name };
            if (signal is { Kind: null, LeftOutBecause: null } && bad.Overlaps([shortName, signal.Name]))
            {
                signal = signal with { Kind = ChannelKind.Other };
                marked.Add(signal.Name);
            }
            if (signal.LeftOutBecause == TriggerChannel.Reason && bad.Overlaps([shortName, signal.Name]))
                signal = signal with { LeftOutBecause = "a bad trigger channel", SamplesPerRecord = 0, IsRoutine = false };
            signals[index] = signal;
        }
        if (marked.Count > 0)
        {
            Notice message = $"it marks {Wording.List(marked)} as bad, which is used only if named{Setting.Hint("Channels")}.";
            recording.Report(ReadFindings.BadChannels.Create(message).WithChannels(marked));
        }
        return signals;
    }

    private static Signal Describe(int index, ReadOnlySpan<byte> bytes, double rate, bool isRaw)
    {
        string type = ReadInt32BigEndian(bytes[8..]) switch
        {
            // Scalp, depth, deep-brain and cortical electrodes.
            2 or 802 or 803 or 902 => "EEG",
            3 => "STIM",
            202 => "EOG",
            302 => "EMG",
            402 => "ECG",
            _ => "MISC",
        };
        string unit = ReadInt32BigEndian(bytes[72..]) switch
        {
            107 => "V",
            112 => "T",
            201 => "T/m",
            _ => "",
        };
        return SignalTypes.Describe(index, TextDecoding.Field(bytes[80..]), type, unit, rate) with
        {
            Gain = (double)ReadSingleBigEndian(bytes[16..]) * (isRaw ? ReadSingleBigEndian(bytes[12..]) : 1),
        };
    }
}
