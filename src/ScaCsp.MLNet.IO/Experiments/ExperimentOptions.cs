namespace ScaCsp.MLNet.IO;

/// <summary>How an <see cref="Experiment"/> cuts, filters and cleans its trials.</summary>
public sealed record ExperimentOptions
{
    /// <summary>Which events become trials, and how they are cut.</summary>
    public TrialOptions Trials { get; init; } = new();

    /// <summary>The pass band. Unset, it is 7-31 Hz for recordings, and trials that came already cut are not filtered.</summary>
    public FrequencyBand? Band { get; init; }

    /// <summary>Whether to leave the band-pass out.</summary>
    public bool Unfiltered { get; init; }

    /// <summary>Whether to train without the channels and trials that <see cref="ArtifactMarks"/> marks.</summary>
    public bool DropArtifacts { get; init; }

    /// <summary>Hears progress, notes and warnings as they happen.</summary>
    public IWorkLog? Log { get; init; }

    /// <summary>Margins exist for the band-pass, which is also what crops them.</summary>
    internal TrialOptions Cutting => Unfiltered ? Trials with { Margin = 0 } : Trials;

    /// <summary>The band to filter these trials with; null for none.</summary>
    internal FrequencyBand? BandFor(TrialSet trials) =>
        (trials.IsPreprocessed, Band) switch
        {
            _ when Unfiltered => null,
            (false, _) => Band ?? FrequencyBand.MotorImagery,
            (true, not null) when trials.Layout.IsCovariance => throw Errors.Argument(
                $"{trials.Trials[0].Recording}: it holds covariances, which cannot be filtered. "
                    + $"Leave {Setting.Of(nameof(Band))} out."
            ),
            (true, not null) when trials.Layout.SampleRate is null => throw Errors.Argument(
                $"{trials.Trials[0].Recording}: it has no sample rate, so {Setting.Of(nameof(Band))} "
                    + $"needs {Setting.Of(nameof(TrialOptions.SampleRate))} too."
            ),
            _ => Band,
        };
}
