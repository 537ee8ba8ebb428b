namespace ScaCsp.MLNet.IO;

/// <summary>Turns a status or trigger channel into events: one at every change to a code other than zero.</summary>
internal static class TriggerChannel
{
    public const string Reason = "trigger channel";

    public static bool IsNamed(string name) => ChannelNames.IsTrigger(name);

    /// <summary>With <paramref name="isBioSemi"/>, the code is the low 16 stored bits; the rest is amplifier state.</summary>
    public static void AddEvents(DataRecords records, IReadOnlyList<Signal> signals, bool isBioSemi, RecordingBuilder recording)
    {
        // Elsewhere a trigger channel beside other events tends to repeat them, which would double every trial.
        if (recording.HasEvents && !isBioSemi)
            return;
        int index = signals.ToList().FindIndex(signal => signal is { LeftOutBecause: Reason, SamplesPerRecord: > 0 });
        if (index < 0)
            return;
        Signal trigger = signals[index];
        var changes = new List<(long Sample, double Code)>();
        long sample = 0;
        double previous = 0;
        records.ForEach(
            (_, bytes) =>
            {
                for (var part = records.Part(bytes, index); !part.IsEmpty; part = part[trigger.Type.Size..], sample++)
                {
                    double stored = trigger.Type.Read(part);
                    double code = isBioSemi ? (int)stored & 0xFFFF : Math.Round(stored * trigger.Gain + trigger.Offset);
                    code = double.IsFinite(code) ? code : 0;
                    if (code != previous && changes.Count <= 2 * FileLimits.Events)
                        changes.Add((sample, code));
                    previous = code;
                }
            }
        );
        if (changes.Count > Math.Min(sample / 2, 2 * FileLimits.Events))
        {
            recording.Warn($"channel {trigger.Name} changes too often to hold triggers, so it gives no events.");
            return;
        }
        for (int change = 0; change < changes.Count; change++)
        {
            var (start, code) = changes[change];
            long end = change + 1 < changes.Count ? changes[change + 1].Sample : sample;
            // A code that is there from the first sample is the idle level of the port, not an onset.
            if (code != 0 && start > 0)
                recording.AddEvent(new(start / trigger.Rate, (end - start) / trigger.Rate, TextDecoding.Label(code)));
        }
    }
}
