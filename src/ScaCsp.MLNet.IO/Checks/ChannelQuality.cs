namespace ScaCsp.MLNet.IO;

/// <summary>Finds flat, railed, humming and noisy channels, which explain most results at chance. It reads no labels.</summary>
public static class ChannelQuality
{
    // Hum of the EEG's own size is common in good recordings, and a band-pass removes it. Far more shows a poor contact.
    private const double HumPower = 10;

    // Scalp EEG differs by less than this between electrodes, and stays under this many microvolts.
    private const double NoisyFactor = 4,
        NoisyMicrovolts = 100;

    /// <summary>The problems of a recording's EEG channels, at most one for each.</summary>
    /// <param name="recording">The recording.</param>
    public static IReadOnlyList<ChannelProblem> Check(Recording recording)
    {
        ArgumentNullException.ThrowIfNull(recording);
        var eeg = recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg).ToArray();
        return Check([.. eeg.Select(channel => channel.Name)], channel => [eeg[channel].Values], recording.SampleRate);
    }

    /// <summary>The problems of the channels within the trials' windows, at most one for each. Covariances show none.</summary>
    /// <param name="trials">The trials, before any band-pass.</param>
    public static IReadOnlyList<ChannelProblem> Check(TrialSet trials)
    {
        ArgumentNullException.ThrowIfNull(trials);
        return Check(trials.Layout, trials.Trials);
    }

    /// <summary>The problems in raw samples, at most one for each channel. It suits the last few seconds of a stream.</summary>
    /// <param name="channels">The samples of each channel. Hum and noise need a second of them.</param>
    /// <param name="sampleRate">Samples per second.</param>
    /// <param name="names">A name for each channel.</param>
    /// <param name="inMicrovolts">Whether the unit is known to be µV, which shows noise even if all channels have it.</param>
    public static IReadOnlyList<ChannelProblem> Check(
        IReadOnlyList<float[]> channels,
        double sampleRate,
        IReadOnlyList<string> names,
        bool inMicrovolts
    )
    {
        ArgumentNullException.ThrowIfNull(channels);
        ArgumentNullException.ThrowIfNull(names);
        if (names.Count != channels.Count)
            throw new ArgumentException($"There are {names.Count} channel names for {channels.Count} channels.");
        if (!(sampleRate > 0 && double.IsFinite(sampleRate)))
            throw new ArgumentException(Invariant($"The sample rate must be a positive number of hertz, not {sampleRate}."));
        return Check(names, channel => [channels[channel]], sampleRate, inMicrovolts);
    }

    internal static ChannelProblem[] Check(TrialLayout layout, IReadOnlyList<Trial> trials) =>
        layout.IsCovariance || trials.Count == 0
            ? []
            : Check(
                layout.NamesOrNumbers(),
                channel => [.. trials.Select(trial => trial.Window(layout, channel))],
                layout.SampleRate
            );

    private static ChannelProblem[] Check(
        IReadOnlyList<string> names,
        Func<int, ReadOnlyMemory<float>[]> piecesOf,
        double? rate,
        bool inMicrovolts = false
    )
    {
        var problems = new ChannelProblem?[names.Count];
        var spectra = new ChannelSpectrum?[names.Count];
        for (int channel = 0; channel < names.Count; channel++)
        {
            ReadOnlyMemory<float>[] pieces = piecesOf(channel);
            problems[channel] = Stuck(names[channel], StuckShares.Of(pieces, rate));
            if (problems[channel] is null && rate is { } hertz)
                spectra[channel] = ChannelSpectrum.Of(pieces, hertz);
        }
        double[] amplitudes = [.. spectra.OfType<ChannelSpectrum>().Select(spectrum => spectrum.Amplitude).Order()];
        for (int channel = 0; channel < names.Count; channel++)
        {
            if (spectra[channel] is { } spectrum)
                problems[channel] =
                    Humming(names[channel], spectrum) ?? Noisy(names[channel], spectrum, amplitudes, inMicrovolts);
        }
        return [.. problems.OfType<ChannelProblem>()];
    }

    private static ChannelProblem? Stuck(string name, StuckShares shares) =>
        shares.IsRailed ? new(name, ChannelFault.Railed, Invariant($"railed for {100 * shares.Railed:0}% of the time"))
        : shares.IsFlat ? new(name, ChannelFault.Flat, Invariant($"flat for {100 * shares.Flat:0}% of the time"))
        : null;

    private static ChannelProblem? Humming(string name, ChannelSpectrum spectrum) =>
        spectrum.Hum * spectrum.Hum > HumPower
            ? new(name, ChannelFault.Mains, Invariant($"{spectrum.Mains} Hz hum at {spectrum.Hum:0.#} times the size of the EEG"))
            : null;

    private static ChannelProblem? Noisy(string name, ChannelSpectrum spectrum, double[] sortedAmplitudes, bool inMicrovolts)
    {
        // Of two channels, either may be the odd one.
        double factor =
            sortedAmplitudes.Length > 2 ? spectrum.Amplitude / sortedAmplitudes[(sortedAmplitudes.Length - 1) / 2] : 1;
        if (factor > NoisyFactor)
            return new(name, ChannelFault.Noisy, Invariant($"noisy, at {factor:0.#} times the size of the other channels"));
        return inMicrovolts && spectrum.Amplitude > NoisyMicrovolts
            ? new(name, ChannelFault.Noisy, Invariant($"noisy, at {spectrum.Amplitude:0} µV between 4 and 40 Hz"))
            : null;
    }
}
