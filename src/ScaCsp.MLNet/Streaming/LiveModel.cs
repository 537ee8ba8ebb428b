using Microsoft.ML;
using Microsoft.ML.Transforms;

namespace ScaCsp.MLNet;

/// <summary>A pipeline that can run on a stream, split at its causal band-pass.</summary>
internal sealed record LiveModel(BandPassTransformer BandPass, IReadOnlyList<ITransformer> Rest)
{
    /// <exception cref="ArgumentException">The model cannot run live.</exception>
    public static LiveModel Of(ITransformer model)
    {
        Notice howTo = $"Train it with {Setting.Of(nameof(BandPassOptions.Causal), words: "a band-pass and Causal = true")}.";
        ITransformer[] steps = [.. ModelExtensions.Steps(model).SkipWhile(KeepsSamples)];
        if (!steps.OfType<BandPassTransformer>().Any())
            throw Errors.Argument($"The model does not start with a band-pass, so it cannot take a raw stream. {howTo}");
        if (steps[0] is not BandPassTransformer bandPass)
        {
            throw new ArgumentException(
                $"The model has a {steps[0].GetType().Name} before its band-pass, which may change the samples and cannot "
                    + "run on a stream. Move that step after the band-pass, or out of the pipeline."
            );
        }
        if (!bandPass.IsCausal)
            throw Errors.Argument($"The model was trained with a zero-phase filter, which needs future samples. {howTo}");
        if (steps.OfType<TrialTransformer>().Any(step => !step.IsRowToRowMapper))
        {
            throw Errors.Argument(
                $"The model was trained with batch alignment, which needs future trials. Train it with "
                    + $"{Setting.Of(nameof(DecodingMethod.Alignment), "Online", words: "AlignmentMode.Online")}."
            );
        }
        return new LiveModel(bandPass, [.. steps[1..].Where(step => step is not ColumnSelectingTransformer)]);
    }

    /// <summary>Whether a step only renames, drops or converts columns, or maps labels.</summary>
    public static bool KeepsSamples(ITransformer step) =>
        step
            is ColumnCopyingTransformer
                or ColumnSelectingTransformer
                or TypeConvertingTransformer
                or ValueToKeyMappingTransformer
                or KeyToValueMappingTransformer
                or ValueMappingTransformer;
}
