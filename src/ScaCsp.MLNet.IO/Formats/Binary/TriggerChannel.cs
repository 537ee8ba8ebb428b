namespace ScaCsp.MLNet.IO;

/// <summary>Turns status and trigger channels into events: one at every change to a code other than the idle level.</summary>
internal static class TriggerChannel
{
    public const string Reason = "trigger channel";

    // BioSemi's status word: 16 trigger inputs, then a bit that rises when a paused recording goes on, then amplifier state.
    private const int InputBits = 0xFFFF,
        RestartBit = 0x10000;

    /// <summary>Marks a signal as a trigger channel if its name says so, or the options name it or its number from 1.</summary>
    public static Signal Role(Signal signal, ReadOptions options, int number) =>
        (signal.LeftOutBecause is null && IsAskedFor(signal.Name, number, options))
        || (signal.SamplesPerRecord > 0 && ChannelNames.IsTrigger(signal.Name))
            ? signal with
            {
                LeftOutBecause = Reason,
                IsRoutine = true,
            }
            : signal;

    /// <summary>The signals to take events from: the one that the options name, else every trigger channel.</summary>
    public static int[] Sources(IReadOnlyList<Signal> signals, ReadOptions options, RecordingBuilder recording)
    {
        int[] all = [.. Enumerable.Range(0, signals.Count).Where(index => signals[index].LeftOutBecause == Reason)];
        int[] asked = [.. all.Where(index => IsAskedFor(signals[index].Name, index + 1, options)).Take(1)];
        if (asked.Length == 0 && options.LabelColumn is { } missing)
        {
            recording.Warn(
                ReadFindings.EventSource,
                $"there is no channel {Wording.Quote(missing)} to take events from{Setting.Hint(nameof(options.LabelColumn))}. "
                    + $"The channels are {Wording.List(signals.Select(signal => signal.Name))}."
            );
        }
        // Neuromag has a channel for each line, and one for their sum.
        int[] sum =
        [
            .. ((string[])["STI101", "STI 014"]).SelectMany(name => all.Where(index => signals[index].Name == name)).Take(1),
        ];
        return asked.Length > 0 ? asked
            : sum.Length > 0 ? sum
            : all;
    }

    /// <summary>Adds the events of a file's trigger channels, after its other events.</summary>
    public static void AddEvents(
        DataRecords records,
        IReadOnlyList<Signal> signals,
        bool isBdf,
        ReadOptions options,
        RecordingBuilder recording
    )
    {
        foreach (int index in Sources(signals, options, recording))
        {
            Signal trigger = signals[index];
            var stored = new Levels();
            records.ForEach(
                (_, bytes) =>
                {
                    for (var part = records.Part(bytes, index); !part.IsEmpty; part = part[trigger.Type.Size..])
                    {
                        double value = trigger.Type.Read(part);
                        stored.Add(isBdf ? value : Math.Round(value * trigger.Gain + trigger.Offset));
                    }
                }
            );
            bool isStatusWord = isBdf && !IsScaled(stored, trigger);
            Levels codes =
                isStatusWord ? stored.Select(word => (int)word & InputBits)
                : isBdf ? stored.Select(value => Math.Round(value * trigger.Gain + trigger.Offset))
                : stored;
            if (isStatusWord && !codes.IsNoise)
                AddRestarts(stored, trigger.Rate, recording);
            Add(trigger.Name, codes, trigger.Rate, isWanted: isBdf || options.LabelColumn is not null, recording);
        }
    }

    /// <summary>Adds the events of a trigger channel that is in memory, after the file's other events.</summary>
    public static void AddEvents(
        string name,
        ReadOnlySpan<float> codes,
        double rate,
        RecordingBuilder recording,
        ReadOptions? options = null
    )
    {
        var levels = new Levels();
        foreach (float code in codes)
            levels.Add(Math.Round(code));
        Add(name, levels, rate, isWanted: options?.LabelColumn is not null, recording);
    }

    private static bool IsAskedFor(string name, int number, ReadOptions options) =>
        options.LabelColumn?.Trim() is { } wanted
        && (name.Equals(wanted, StringComparison.OrdinalIgnoreCase) || TextDecoding.Number(wanted) == number);

    /// <summary>
    /// Whether the header's scale turns the stored values into distinct whole numbers. Many writers of BDF give a status
    /// word the scale of the EEG, which does not.
    /// </summary>
    private static bool IsScaled(Levels stored, Signal trigger)
    {
        double[] scaled = [.. stored.Runs.Select(run => run.Value * trigger.Gain + trigger.Offset).Distinct()];
        bool hasEegScale = Units.IsVoltage(trigger.Unit) && trigger.Name.Equals("Status", StringComparison.OrdinalIgnoreCase);
        return !hasEegScale
            && Math.Abs(trigger.Gain) < 0.999
            && scaled.All(value => Math.Abs(value - Math.Round(value)) <= Math.Max(1.5 * Math.Abs(trigger.Gain), 1e-3))
            && scaled.DistinctBy(Math.Round).Count() == scaled.Length;
    }

    private static void AddRestarts(Levels words, double rate, RecordingBuilder recording)
    {
        foreach (Levels.Run run in words.Select(word => (int)word & RestartBit).Runs.Where(run => run.Value != 0))
            recording.AddBreak(run.Start / rate);
    }

    private static void Add(string name, Levels codes, double rate, bool isWanted, RecordingBuilder recording)
    {
        if (codes.IsNoise)
        {
            recording.Warn(
                ReadFindings.EventSource,
                $"channel {name} changes too often to hold triggers, so it gives no events."
            );
            return;
        }
        var (idle, areSpareBits) = Idle(codes);
        // A code that is there from the first sample has no onset.
        RecordingEvent[] events =
        [
            .. Onsets(codes, idle)
                .Where(run => run.Start > 0)
                .Select(run => new RecordingEvent(
                    run.Start / rate,
                    run.Length / rate,
                    TextDecoding.Label(areSpareBits ? run.Value - idle : run.Value)
                )
                {
                    Alias = areSpareBits ? TextDecoding.Label(run.Value) : null,
                }),
        ];
        RepeatedEvents.Merge(name, events, isWanted, recording);
    }

    /// <summary>
    /// In a pulse such as 1, 257, 1, a button rose and fell while the cue was held, so the second 1 is no new cue.
    /// </summary>
    private static IEnumerable<Levels.Run> Onsets(Levels codes, double idle)
    {
        bool IsIdle(Levels.Run run) => run.Value == 0 || run.Value == idle;
        bool arePulses = codes.Runs.Count(IsIdle) > Math.Max(2, codes.Runs.Count() / 5);
        var held = new List<long>();
        foreach (Levels.Run run in codes.Runs)
        {
            long code = (long)run.Value;
            held.RemoveAll(earlier => IsIdle(run) || (code & earlier) != earlier);
            if (IsIdle(run) || (arePulses && held.Contains(code)))
                continue;
            held.Add(code);
            yield return run;
        }
    }

    /// <summary>The level that means no event, and whether it is only unused inputs that stay high above every code.</summary>
    private static (double Level, bool AreSpareBits) Idle(Levels codes)
    {
        var (level, samples) = codes
            .Runs.GroupBy(run => run.Value, (value, runs) => (value, Samples: runs.Sum(run => run.Length)))
            .DefaultIfEmpty()
            .MaxBy(held => held.Samples);
        double lowest = codes.Runs.Select(run => run.Value).Where(value => value != 0).DefaultIfEmpty().Min();
        bool AreSpareBits(double value) =>
            (long)value is var bits and not 0
            && codes.Runs.All(run => run.Value == 0 || (run.Value >= value && run.Value - value < (bits & -bits)));
        if (level != 0 && samples >= 0.9 * codes.Count)
            return (level, AreSpareBits(level));
        // Codes that are held for long leave no level in the majority, but no code has all eight bits of the high byte.
        return level != 0 && ((long)lowest & 0xFFFF) == 0xFF00 && AreSpareBits(lowest) ? (lowest, true) : (0, false);
    }
}
