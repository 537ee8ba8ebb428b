using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds flat, railed and mains-ridden channels, which explain most results at chance. It reads no labels.</summary>
public static class ChannelQuality
{
    private const double FlatShare = 0.2,
        RailedShare = 0.02;

    // Hum of the EEG's own size is common in good recordings, and a band-pass removes it. Far more shows a poor contact.
    private const double HumPower = 10;

    // Coarsely rounded EEG repeats a value too, but not for this many samples. A rail is left again sooner.
    private const int ShortestFlatRun = 32,
        ShortestRailedRun = 4,
        MostSpectra = 32;

    /// <summary>The problems of a recording's EEG channels, at most one for each.</summary>
    /// <param name="recording">The recording.</param>
    public static IReadOnlyList<ChannelProblem> Check(Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return
        [
            .. recording
                .Channels.Where(channel => channel.Kind == ChannelKind.Eeg)
                .Select(channel => Check(channel.Name, [channel.Values], recording.SampleRate))
                .OfType<ChannelProblem>(),
        ];
    }

    /// <summary>The problems of the channels within the trials' windows, at most one for each. Covariances show none.</summary>
    /// <param name="trials">The trials, before any band-pass.</param>
    public static IReadOnlyList<ChannelProblem> Check(TrialSet trials)
    {
        ArgumentNullException.ThrowIfNull(trials);
        TrialLayout layout = trials.Layout;
        ReadOnlyMemory<float>[] Windows(int channel) => [.. trials.Trials.Select(trial => trial.Window(layout, channel))];
        return layout.IsCovariance || trials.Trials.Count == 0
            ? []
            :
            [
                .. layout
                    .NamesOrNumbers()
                    .Select((name, index) => Check(name, Windows(index), layout.SampleRate))
                    .OfType<ChannelProblem>(),
            ];
    }

    private static ChannelProblem? Check(string name, ReadOnlyMemory<float>[] pieces, double? rate)
    {
        var (flat, railed) = HeldShares(pieces);
        if (railed >= RailedShare)
            return new(name, ChannelFault.Railed, Invariant($"railed for {100 * railed:0}% of the time"));
        if (flat >= FlatShare)
            return new(name, ChannelFault.Flat, Invariant($"flat for {100 * flat:0}% of the time"));
        return rate is { } hertz && Hum(pieces, hertz) is { Ratio: > HumPower } hum
            ? new(
                name,
                ChannelFault.Mains,
                Invariant($"{hum.Frequency} Hz hum at {Math.Sqrt(hum.Ratio):0.#} times the size of the EEG")
            )
            : null;
    }

    /// <summary>The shares of the samples that lie in runs of one value: anywhere, and at the channel's extremes.</summary>
    private static (double Flat, double Railed) HeldShares(ReadOnlyMemory<float>[] pieces)
    {
        var (lowest, highest, flat, atLowest, atHighest) = (float.MaxValue, float.MinValue, 0L, 0L, 0L);
        foreach (ReadOnlyMemory<float> piece in pieces)
        {
            ReadOnlySpan<float> values = piece.Span;
            for (int start = 0, run; start < values.Length; start += run)
            {
                float value = values[start];
                for (run = 1; start + run < values.Length && values[start + run] == value;)
                    run++;
                (lowest, atLowest) = value < lowest ? (value, 0) : (lowest, atLowest);
                (highest, atHighest) = value > highest ? (value, 0) : (highest, atHighest);
                flat += run >= Math.Min(ShortestFlatRun, values.Length) ? run : 0;
                // Zeros are what a recorder writes for lost samples.
                if (run >= ShortestRailedRun && value != 0)
                    (atLowest, atHighest) = (atLowest + (value == lowest ? run : 0), atHighest + (value == highest ? run : 0));
            }
        }
        double total = pieces.Sum(piece => (long)piece.Length);
        return (flat / total, lowest < highest ? (atLowest + atHighest) / total : 0);
    }

    /// <summary>The mains frequency with the most power, and that power over the EEG's, in the median second.</summary>
    private static (int Frequency, double Ratio)? Hum(ReadOnlyMemory<float>[] pieces, double rate)
    {
        int length = 1 << BitOperations.Log2((uint)Math.Clamp(1.5 * rate, 1, pieces[0].Length));
        double step = rate / length;
        // Under a third of a second, the two mains frequencies and the EEG blur together.
        if (step > 3)
            return null;
        ReadOnlyMemory<float>[] all =
        [
            .. pieces.SelectMany(piece =>
                Enumerable.Range(0, piece.Length / length).Select(index => piece.Slice(index * length, length))
            ),
        ];
        double[] taper = Window.Hann(length);
        double[][] spectra =
        [
            .. all.Where((_, index) => index % (all.Length / MostSpectra + 1) == 0).Select(part => Power(part.Span, taper)),
        ];
        double Band(double[] power, double low, double high) =>
            power.Where((_, bin) => bin * step >= low && bin * step <= high).Sum();
        double Ratio(int mains) =>
            spectra
                .Select(power => Band(power, mains - 2 * step, mains + 2 * step) / Band(power, Math.Max(4, 2 * step), 40))
                .Where(double.IsFinite)
                .Order()
                .ToArray()
                is [_, ..] ratios
                ? ratios[ratios.Length / 2]
                : 0;
        return rate > 100 ? ((int[])[50, 60]).Select(mains => (mains, Ratio(mains))).MaxBy(hum => hum.Item2) : null;
    }

    private static double[] Power(ReadOnlySpan<float> values, double[] taper)
    {
        double[] samples = [.. values];
        double mean = samples.Average();
        Complex[] spectrum = [.. samples.Zip(taper, (value, weight) => new Complex((value - mean) * weight, 0))];
        Fourier.Forward(spectrum);
        return [.. spectrum.Take(spectrum.Length / 2 + 1).Select(bin => bin.MagnitudeSquared())];
    }
}
