using Microsoft.ML;
using ScaCsp.MLNet;

namespace Samples;

/// <summary>The code of docs/auto.md.</summary>
internal static class Auto
{
    public static void Run(MLContext ml, IDataView training, IDataView otherPeople)
    {
        var pipeline = ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(ml.MulticlassClassification.Trainers.AutoScaCsp());
        AutoScaCspTransformer step = pipeline.Fit(training).FindStep<AutoScaCspTransformer>()!;
        foreach (AutoView view in step.Views.Take(3))
            Console.WriteLine($"{view.Band}, {view.Start} to {view.End} s: {view.Share:P0}");

        IDataView scored = new DecodingMethod("adaptive").Fit(ml, training).Transform(otherPeople);
        var metrics = ml.MulticlassClassification.Evaluate(ml.MulticlassClassification.WithClassKeys(scored));

        Console.WriteLine($"adaptive, on another simulated day: {metrics.MicroAccuracy:P0}");

        var withOwnTrainer = ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(ml.Transforms.AutoScaCsp("Features"))
            .Append(ml.MulticlassClassification.Trainers.LinearDiscriminant(shrinkage: Shrinkage.Automatic));

        Console.WriteLine(withOwnTrainer.Fit(training).FindStep<AutoScaCspTransformer>()!.FilterNames[0]);

        var aligned = new DecodingMethod("auto") { Alignment = AlignmentMode.Batch };
        ITransformer prior = aligned.Fit(ml, otherPeople);
        ITransformer model = (aligned with { Prior = prior }).Fit(ml, training);

        Console.WriteLine(string.Join(", ", model.FindStep<AutoScaCspTransformer>()!.Classes));
    }
}
