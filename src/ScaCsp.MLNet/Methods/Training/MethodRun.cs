using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>A method on one data view: preprocessed once, then fitted, cross-validated, or both.</summary>
internal sealed class MethodRun
{
    // A method that takes more than this is calibrated on one set of inner folds.
    private const double MostRepeatedWork = 2e7;

    private readonly Preprocessing _preprocessing;

    public MethodRun(Method method, Preprocessing done)
    {
        (_preprocessing, Trials) = (done, new LabelledTrials(done));
        Prepared = method.Prepare(Trials);
    }

    public LabelledTrials Trials { get; }

    public PreparedMethod Prepared { get; }

    /// <summary>The model with a summary of its training signal, against which new signal can be checked.</summary>
    public ITransformer Summarised(ITransformer model) =>
        FirstBand.Summarised(model, _preprocessing.Raw, row => Trials.Labels[row] >= 0);

    /// <summary>The calibrated model of all labelled rows, or of some.</summary>
    public ITransformer Fit(Func<int, bool>? keeps = null)
    {
        int[] labels = [.. Trials.Labels.Select((label, row) => keeps?.Invoke(row) == false ? -1 : label)];
        Refitter refitter = Prepared.Prepare(Trials.Rows(row => labels[row] >= 0), []);
        ITransformer[] steps = refitter.Steps(labels, SharpnessOf(refitter, labels));
        IDataView scored = new TransformerChain<ITransformer>(steps).Transform(Trials.Data);
        return new TransformerChain<ITransformer>([
            .. _preprocessing.Steps,
            .. steps,
            .. PredictedValues.Steps(Trials.ML, scored, Trials.Original.Column.Type),
        ]);
    }

    public double SharpnessOf(Refitter refitter, int[] labels)
    {
        var folds = new InnerFolds(Trials.Settings.Seed)
        {
            InParallel = Prepared.IsThreadSafe,
            MayRepeat = Prepared.Work <= MostRepeatedWork,
            CovarianceOf = Prepared.CovarianceOf,
        };
        return refitter.IsCalibrated ? 1 : Sharpness.Find(labels, Trials.Groups, refitter.Scores, folds);
    }
}
