namespace ScaCsp.Cli;

/// <summary>The trials that the user asked for.</summary>
internal sealed record TrialRequest(string[] TrainingFiles, string[] TestFiles, TrialOptions Options)
{
    /// <summary>The band, if one was given.</summary>
    public FrequencyBand? Band { get; init; }

    public bool IsUnfiltered { get; init; }

    public bool HasWindow { get; init; }

    public IEnumerable<string> AllFiles => [.. TrainingFiles, .. TestFiles, .. Options.LabelFiles ?? []];

    /// <summary>The band to filter these trials with; null for none.</summary>
    public FrequencyBand? BandFor(TrialSet trials) =>
        (trials.IsPreprocessed, Band) switch
        {
            (false, _) => IsUnfiltered ? null : Band ?? FrequencyBand.MotorImagery,
            (true, not null) when trials.Layout.IsCovariance => throw new ArgumentException(
                $"{TrainingFiles[0]}: it holds covariances, which cannot be filtered. Leave --band out."
            ),
            (true, not null) when Options.SampleRate is null => throw new ArgumentException(
                $"{TrainingFiles[0]}: an .npz has no sample rate, so --band needs --rate too."
            ),
            _ => Band,
        };
}
