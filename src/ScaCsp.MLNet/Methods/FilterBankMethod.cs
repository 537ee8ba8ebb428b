using Microsoft.ML;

namespace ScaCsp.MLNet;

/// <summary>Filter-bank scaCSP and a Ledoit-Wolf discriminant.</summary>
internal sealed record FilterBankMethod()
    : PipelineMethod("fb-scacsp", "scaCSP in nine bands from 4 to 40 Hz, keeping the best features")
{
    public override bool HasOwnBands => true;

    public override void Preprocess(Preprocessing steps)
    {
        if (steps.Settings.Alignment is { } mode)
        {
            throw Errors.Argument(
                $"{Name} cannot be aligned. Leave {Setting.Of(nameof(DecodingMethod.Alignment), $"{mode}", words: "alignment")} "
                    + $"out, or use recommended."
            );
        }
        steps.Add(steps.ML.Transforms.FilterBank(Signal, steps.Column, options: new() { Causal = steps.Settings.Causal }));
    }

    public override IEstimator<ITransformer> Classifier(MLContext ml, DecodingMethod settings, string input) =>
        ml.Transforms.FilterBankScaCsp(Features, input, settings.Complete(new ScaCspOptions()), labelColumnName: LabelKey)
            .Append(ml.MulticlassClassification.Trainers.LinearDiscriminant(LabelKey, shrinkage: Shrinkage.Automatic));
}
