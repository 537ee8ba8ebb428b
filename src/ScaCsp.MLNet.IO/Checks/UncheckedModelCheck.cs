using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>Reminds of a model that no label has ever tested.</summary>
internal sealed class UncheckedModelCheck : Check
{
    public static IEnumerable<Finding> Of(ITransformer model) =>
        model.FindStep<AutoScaCspTransformer>() is { Model.Adaptation.IsChecked: false }
            ?
            [
                ModelFindings.Unchecked.Create(
                    "The model was made without labels, so it is unchecked: nothing shows that it works for this person."
                ),
            ]
            : [];

    public override IEnumerable<Finding> OfNewTrials(TrialSet trials, ITransformer model) => Of(model);
}
