using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace ScaCsp.MLNet;

/// <summary>The signs of 128 random projections of the short stretch that starts at one of a trial's peaks.</summary>
internal readonly record struct FingerprintMark(int Sample, UInt128 Signs);

/// <summary>
/// Takes marks by which a trial is known again after rounding, cropping, another unit or another reference. They hold no EEG:
/// a mark is one bit for each of 128 sums over hundreds of values.
/// </summary>
/// <param name="Whitener">
/// A filter that flattens the spectrum, without which hum or a strong rhythm would make all trials alike.
/// </param>
internal sealed record Fingerprint(float[] Whitener)
{
    public const int Order = 12;

    private const int Mixes = 4,
        BitsPerMix = 128 / Mixes,
        ShortestStretch = 24,
        LongestStretch = 128,
        MostMarks = 16,
        Alike = 28,
        TrialsForFilter = 16;

    // Keeps the filter from raising what a band-pass has removed, where only rounding is left.
    private const double NoiseFloor = 1e-4;

    private static readonly float[] Projections =
    [
        .. Enumerable.Range(0, BitsPerMix * LongestStretch).Select(index => (float)Uniform(index)),
    ];

    /// <summary>Fits the filter to some of the trials.</summary>
    public static Fingerprint For(TrialLayout layout, IReadOnlyList<float[]> trials)
    {
        double[] correlation = new double[Order + 1];
        for (int trial = 0; trial < trials.Count && HasStretches(layout); trial += 1 + trials.Count / TrialsForFilter)
        {
            float[] mix = Mix(layout, trials[trial], picks: null, 0);
            float mean = mix.Average();
            for (int t = 0; t < mix.Length; t++)
                mix[t] = (mix[t] - mean) * float.SinPi((t + 0.5f) / mix.Length);
            double power = Dot(mix, mix);
            for (int lag = 0; lag <= Order && power > 0 && double.IsFinite(power); lag++)
                correlation[lag] += Dot(mix.AsSpan(lag), mix) / power;
        }
        return new([.. PredictionError(correlation).Select(weight => (float)weight)]);
    }

    /// <summary>The marks of a trial's window. A flat trial has none, since flat trials are alike without being copies.</summary>
    /// <param name="layout">The trial's shape.</param>
    /// <param name="trial">Its values.</param>
    /// <param name="picks">The channels to use, in order; null for all.</param>
    public FingerprintMark[] MarksOf(TrialLayout layout, float[] trial, int[]? picks = null)
    {
        if (!HasStretches(layout))
            return ExactMarks(trial);
        float[][] mixes = [.. Enumerable.Range(0, Mixes).Select(mix => Whitened(Mix(layout, trial, picks, mix)))];
        int stretch = Math.Clamp(layout.WindowSamples / 6, ShortestStretch, LongestStretch);
        FingerprintMark[] marks =
        [
            .. Peaks(mixes[0], reach: Math.Max(2, layout.WindowSamples / 24), last: mixes[0].Length - stretch)
                .Take(MostMarks)
                .Select(peak => new FingerprintMark(peak, SignsAt(mixes, peak, stretch))),
        ];
        // A stretch that recurs within its trial is hum or a recurring artifact, which other trials have too.
        bool Recurs(FingerprintMark mark) => marks.Count(other => UInt128.PopCount(other.Signs ^ mark.Signs) <= Alike) > 1;
        return Array.FindAll(marks, mark => !Recurs(mark)) is { Length: >= 2 } distinct
            ? distinct
            : ExactMarks(WindowOf(layout, trial, picks));
    }

    private static bool HasStretches(TrialLayout layout) =>
        layout is { IsCovariance: false, Bands.Count: 0, WindowSamples: >= 3 * ShortestStretch };

    private static float[] WindowOf(TrialLayout layout, float[] trial, int[]? picks) =>
        [
            .. (picks ?? Enumerable.Range(0, layout.Channels)).SelectMany(channel => new ArraySegment<float>(
                trial,
                channel * layout.Samples + layout.MarginBefore,
                layout.WindowSamples
            )),
        ];

    private static FingerprintMark[] ExactMarks(float[] trial)
    {
        if (!trial.AsSpan().ContainsAnyExcept(trial[0]))
            return [];
        byte[] hash = SHA256.HashData(MemoryMarshal.AsBytes(trial.AsSpan()));
        return
        [
            new(0, BinaryPrimitives.ReadUInt128LittleEndian(hash)),
            new(1, BinaryPrimitives.ReadUInt128BigEndian(hash.AsSpan(16))),
        ];
    }

    // SplitMix64, because saved fingerprints depend on these numbers and the framework's may change.
    private static double Uniform(int index)
    {
        ulong bits = unchecked((ulong)(index + 1) * 0x9E3779B97F4A7C15);
        bits = unchecked((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9);
        bits = unchecked((bits ^ (bits >> 27)) * 0x94D049BB133111EB);
        return (bits ^ (bits >> 31)) / (double)ulong.MaxValue - 0.5;
    }

    // Weights that sum to zero take out the reference, and each channel's first sample its offset.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Mix(TrialLayout layout, float[] trial, int[]? picks, int number)
    {
        double[] weights = new double[picks?.Length ?? layout.Channels];
        for (int i = 0; i < weights.Length; i++)
            weights[i] = Uniform(-1 - Mixes * i - number);
        double mean = weights.Length > 1 ? weights.Average() : 0;
        float[] mix = new float[layout.WindowSamples];
        for (int i = 0; i < weights.Length; i++)
        {
            ReadOnlySpan<float> row = trial.AsSpan((picks?[i] ?? i) * layout.Samples + layout.MarginBefore, mix.Length);
            var (weight, first) = ((float)(weights[i] - mean), row[0]);
            for (int t = 0; t < mix.Length; t++)
                mix[t] += weight * (row[t] - first);
        }
        return mix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<float> shorter, ReadOnlySpan<float> other)
    {
        double sum = 0;
        for (int t = 0; t < shorter.Length; t++)
            sum += (double)shorter[t] * other[t];
        return sum;
    }

    // Levinson's recursion.
    private static double[] PredictionError(double[] correlation)
    {
        double[] filter = [1, .. new double[Order]];
        double error = correlation[0] * (1 + NoiseFloor);
        for (int order = 1; order <= Order && error > 0; order++)
        {
            double[] before = [.. filter];
            double reflection = -Enumerable.Range(0, order).Sum(lag => before[lag] * correlation[order - lag]) / error;
            for (int lag = 1; lag <= order; lag++)
                filter[lag] += reflection * before[order - lag];
            error *= 1 - reflection * reflection;
        }
        return filter;
    }

    // The highest step within reach lies at the same sample of a copy, wherever that was cropped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> Peaks(float[] signal, int reach, int last)
    {
        var peaks = new List<int>();
        for (int t = 0; t <= last; t++)
        {
            bool isPeak = signal[t] > 0;
            for (int near = Math.Max(0, t - reach); isPeak && near <= Math.Min(signal.Length - 1, t + reach); near++)
                isPeak = near == t || signal[near] < signal[t];
            if (isPeak)
                peaks.Add(t);
        }
        return peaks;
    }

    // A stretch starts after its peak, which all stretches would have in common.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static UInt128 SignsAt(float[][] mixes, int peak, int stretch)
    {
        const int AfterPeak = 4;
        UInt128 signs = 0;
        foreach (float[] mix in mixes)
        {
            ReadOnlySpan<float> values = mix.AsSpan(peak + AfterPeak, stretch - AfterPeak);
            for (int bit = 0; bit < BitsPerMix; bit++)
                signs = (signs << 1) | (Dot(values, Projections.AsSpan(bit * LongestStretch)) > 0 ? 1u : 0u);
        }
        return signs;
    }

    // Steps from sample to sample do not depend on the level at which a window happens to start.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Whitened(float[] mix)
    {
        float[] errors = new float[mix.Length - Order];
        for (int t = 0; t < errors.Length; t++)
            errors[t] = (float)Dot(Whitener, mix.AsSpan(t));
        for (int t = 0; t + 1 < errors.Length; t++)
            errors[t] = errors[t + 1] - errors[t];
        return errors[..^1];
    }
}
