namespace ScaCsp.MLNet.Algorithms;

/// <summary>A fitted model of continuous control.</summary>
internal sealed record ControlModel
{
    public required TrialLayout Layout { get; init; }

    /// <summary>The commands, and last the class of idle time.</summary>
    public required string[] Classes { get; init; }

    public required TangentSpaces Spaces { get; init; }

    public required Adaptation Adaptation { get; init; }

    public required ControlScorer Scorer { get; init; }

    /// <summary>
    /// A command's log odds against idling are this times how far its score lies above the <see cref="Midpoint"/>.
    /// </summary>
    public double Slope { get; init; } = 1;

    public double Midpoint { get; init; } = 0.5;

    /// <summary>The evidence that a command needs.</summary>
    public double Threshold { get; init; } = 0.5;

    /// <summary>Seconds over which evidence is gathered.</summary>
    public double EvidenceTime { get; init; } = 0.7;

    /// <summary>Seconds that an effort lasted in training.</summary>
    public required double Effort { get; init; }

    /// <summary>Seconds after a command in which no other is given.</summary>
    public double Pause => Math.Clamp(Effort, 2, 4);

    public double WindowSeconds => Layout.Samples / Layout.SampleRate!.Value;

    /// <summary>Each band over the whole window.</summary>
    public static View[] ViewsOf(TrialLayout layout) =>
        [.. Enumerable.Range(0, Math.Max(1, layout.Bands.Count)).Select(band => new View(band, 0, layout.Samples))];

    public static ViewReader ReaderFor(TrialLayout layout) => new(layout, ViewsOf(layout), Bursts.ReachFor(layout));

    public double LogOdds(double score) => Slope * (score - Midpoint);

    /// <summary>Each class's probability at the commands' scores.</summary>
    public float[] Probabilities(double[] scores)
    {
        double[] logits = [.. scores.Select(LogOdds), 0];
        Sharpness.Softmax(logits, 1);
        return [.. logits.Select(probability => (float)probability)];
    }

    /// <summary>Those of a usual idle window.</summary>
    public float[] IdleProbabilities() => Probabilities(new double[Classes.Length - 1]);
}
