namespace ScaCsp.MLNet;

/// <summary>Settings of <c>Transforms.Align</c>.</summary>
public sealed record AlignmentOptions : InputOptions
{
    /// <summary>Which trials the mean is taken from.</summary>
    public AlignmentMode Mode { get; init; }

    /// <summary>The kind of mean.</summary>
    public CovarianceMean Mean { get; init; }

    /// <summary>
    /// The column that tells recordings (days, subjects) apart. Unset, all rows of a data view are one recording.
    /// Online scoring may leave the column out.
    /// </summary>
    public string? RecordingColumnName { get; init; }

    /// <summary>Online, how many trials the training mean counts for at the start of a recording.</summary>
    public int PriorTrials { get; init; } = 4;

    internal override void Validate()
    {
        base.Validate();
        RequireDefined<AlignmentMode>(Mode, nameof(Mode));
        RequireDefined<CovarianceMean>(Mean, nameof(Mean));
        RequirePositive(PriorTrials, nameof(PriorTrials));
    }
}
