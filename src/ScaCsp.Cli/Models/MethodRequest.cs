namespace ScaCsp.Cli;

/// <summary>The methods that the user asked for.</summary>
internal sealed record MethodRequest(string[] Names)
{
    public const string Paper = "paper";

    private const string FilterBank = "fb-scacsp";

    public FeatureScale? Scale { get; init; }

    public AlignmentMode? Alignment { get; init; }

    public bool Causal { get; init; }

    public bool DropsArtifacts { get; init; }

    public int Seed { get; init; }

    /// <summary>The methods, set up for these trials.</summary>
    public DecodingMethod[] Resolve(Job job, Experiment experiment)
    {
        if (Names.Contains(FilterBank))
            CheckFilterBank(job, experiment);
        else if (Causal && experiment.Band is null)
            throw new ArgumentException("--causal needs a band-pass. Give --band, and for an .npz also --rate.");
        else if (experiment is { Band: null, Request: { IsUnfiltered: false, Options.SampleRate: not null } })
            job.Note("An .npz is taken as already filtered. To filter it, give --band as well as --rate.");
        if (Scale == FeatureScale.Variance && Names.Contains("recommended"))
            job.Warn("--scale has no effect on recommended, whose features are always logarithmic.");
        if (Alignment is not null)
            AlignmentNotes.WarnOfSingleClasses(job, [.. experiment.Training.Trials, .. experiment.Test?.Trials ?? []]);

        FrequencyBand? band = experiment.Band;
        return
        [
            .. Names
                .SelectMany(name => name == Paper ? DecodingMethod.OfPaper(experiment.TrainingRows) : [new DecodingMethod(name)])
                .DistinctBy(method => method.Name)
                .Select(method =>
                    method with
                    {
                        Band = band,
                        Causal = Causal,
                        Scale = Scale,
                        Alignment = Alignment,
                        Seed = Seed,
                    }
                ),
        ];
    }

    private static void CheckFilterBank(Job job, Experiment experiment)
    {
        if (experiment.Request.IsUnfiltered || experiment.Training.Layout is { IsCovariance: true } or { SampleRate: null })
        {
            throw new ArgumentException(
                $"{FilterBank} filters trials itself: it takes no covariances and no --band none, and an .npz needs --rate."
            );
        }
        if (experiment.Request.Band is not null)
            job.Warn($"--band has no effect on {FilterBank}, which has bands of its own.");
    }
}
