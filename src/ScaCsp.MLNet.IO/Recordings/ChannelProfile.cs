using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.IO;

/// <summary>How a channel moves from sample to sample, from as few of its samples as will show that.</summary>
internal sealed class ChannelProfile
{
    private const int Stretches = 8,
        StretchLength = 64;

    public ChannelProfile(ReadOnlySpan<float> values)
    {
        Span<float> steps = stackalloc float[Stretches * StretchLength];
        int count = 0,
            seen = 0,
            stride = Math.Max(StretchLength, values.Length / Stretches);
        for (int start = 1; start < values.Length && seen < steps.Length; start += stride)
        {
            for (int sample = start; sample < Math.Min(values.Length, start + StretchLength); sample++, seen++)
            {
                float value = values[sample],
                    step = value - values[sample - 1];
                HasFractions |= float.IsFinite(value) && !float.IsInteger(value);
                FitsAByte &= value is not (< 0 or > byte.MaxValue);
                if (step != 0 && float.IsFinite(step))
                    steps[count++] = step;
            }
        }
        steps = steps[..count];
        steps.Sort();
        int even = 0,
            rising = 0;
        foreach (float step in steps)
        {
            even += Math.Abs(step / steps[count / 2] - 1) <= 0.02 ? 1 : 0;
            rising += step > 0 ? 1 : 0;
            MeanStep += Math.Abs(step) / (double)count;
        }
        ChangingShare = count / (double)Math.Max(1, seen);
        IsCounter = count >= 16 && even >= 0.74 * count && (rising >= 0.74 * count || rising <= 0.1 * count);
        AlwaysRises = count >= 32 && rising >= 0.98 * count;
        Changes = StepwiseChanges(values);
        Levels = [];
        if (Changes is { Count: > 0 })
        {
            HashSet<float> levels = [values[0]];
            foreach (int sample in Changes)
                levels.Add(values[sample]);
            Levels = [.. levels.Where(float.IsFinite)];
        }
    }

    /// <summary>The share of samples that differ from the one before.</summary>
    public double ChangingShare { get; }

    /// <summary>The mean size of those differences.</summary>
    public double MeanStep { get; }

    /// <summary>Whether it advances by one fixed amount, except where it starts again.</summary>
    public bool IsCounter { get; }

    public bool AlwaysRises { get; }

    public bool HasFractions { get; }

    public bool FitsAByte { get; } = true;

    /// <summary>Every sample at which it changes, if it only holds levels or pulses; null if it moves as a signal does.</summary>
    public List<int>? Changes { get; }

    /// <summary>The values of a channel that has <see cref="Changes"/>.</summary>
    public float[] Levels { get; }

    public bool IsLively => Changes is null && !IsCounter && !AlwaysRises;

    /// <summary>Whether it is only ever at zero or at an amplifier's limits, as an electrode that has come off.</summary>
    public bool IsRailed => AreRails(Levels);

    public static bool AreRails(IEnumerable<float> levels) =>
        levels.Where(level => level != 0).Select(Math.Abs).ToArray() is { Length: > 0 and <= 2 } rails
        && rails.Min() >= Math.Max(500, 0.999 * rails.Max());

    /// <summary>A pulse changes on two samples in a row. A signal soon changes on three, which ends the search.</summary>
    public static List<int>? StepwiseChanges(ReadOnlySpan<float> values)
    {
        const int Enough = 32;
        ReadOnlySpan<int> bits = MemoryMarshal.Cast<float, int>(values);
        var changes = new List<int>();
        int thirds = 0;
        bool IsSignal() => 20 * thirds > changes.Count;
        for (int sample = 0; sample < bits.Length && bits[sample..].IndexOfAnyExcept(bits[sample]) is > 0 and int run;)
        {
            sample += run;
            // Zero has two signs, and NaN many forms.
            if (values[sample].Equals(values[sample - 1]))
                continue;
            thirds += changes.Count >= 2 && changes[^2] == sample - 2 ? 1 : 0;
            changes.Add(sample);
            if ((thirds >= Enough && IsSignal()) || changes.Count > 2 * FileLimits.Events)
                return null;
        }
        return IsSignal() ? null : changes;
    }
}
