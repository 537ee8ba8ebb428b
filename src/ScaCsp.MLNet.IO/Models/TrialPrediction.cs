namespace ScaCsp.MLNet.IO;

/// <summary>A model's answer for one trial. There is none if the trial was flat or not finite.</summary>
/// <param name="Trial">The trial.</param>
/// <param name="Predicted">The likeliest class, or null.</param>
/// <param name="Probabilities">One for each of <see cref="SavedModel.Classes"/>, or null.</param>
public sealed record TrialPrediction(Trial Trial, string? Predicted, IReadOnlyList<float>? Probabilities)
{
    /// <summary>The trial's place, the answer and its probability.</summary>
    public override string ToString() =>
        Invariant(
            $"{Trial.Recording}, {(Trial.Onset is { } onset ? Invariant($"{onset:0.000} s") : $"trial {Trial.Index + 1}")}: "
        )
        + (Probabilities is null ? "no prediction" : Invariant($"{Predicted} ({Probabilities.Max():0.000})"))
        + (Trial.Label is null ? "" : $", truly {Trial.Label}");
}
