using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>Settings of <c>Trainers.AutoScaCsp</c> and <c>Transforms.AutoScaCsp</c>. None of them needs tuning.</summary>
public sealed record AutoScaCspOptions : InputOptions
{
    /// <summary>
    /// The band that is split into narrower ones, 7-31 Hz by default. With null, trials are taken as filtered already, and make
    /// one view. Covariances and a filter bank's output are taken as they are.
    /// </summary>
    public FrequencyBand? Band { get; init; } = FrequencyBand.MotorImagery;

    /// <summary>Whether to filter forward only, as a <c>StreamingDecoder</c> requires.</summary>
    public bool Causal
    {
        get => Shared.Causal;
        init => Shared = Shared with { Causal = value };
    }

    /// <summary>Whether and how to recentre each recording, view by view.</summary>
    public AlignmentMode? Alignment
    {
        get => Shared.Alignment;
        init => Shared = Shared with { Alignment = value };
    }

    /// <summary>The column that tells recordings apart for alignment. Unset, all rows of a data view are one recording.</summary>
    public string? RecordingColumnName { get; init; }

    /// <summary>
    /// An aligned <c>auto</c> model of other people to start from. Its weight fades as the labelled rows grow. With it, no row
    /// needs a label.
    /// </summary>
    public ITransformer? Prior
    {
        get => Shared.Prior;
        init => Shared = Shared with { Prior = value };
    }

    /// <summary>Seeds the folds of the calibration.</summary>
    public int Seed
    {
        get => Shared.Seed;
        init => Shared = Shared with { Seed = value };
    }

    /// <summary>Whether the model is <c>adaptive</c>.</summary>
    internal bool IsAdaptive { get; init; }

    internal SharedSettings Shared { get; init; } = new();

    internal AutoScaCspOptions AsAdaptive() => this with { IsAdaptive = true, Alignment = Alignment ?? AlignmentMode.Online };

    internal override void Validate()
    {
        base.Validate();
        RequireDefined(Alignment, nameof(Alignment));
    }
}
