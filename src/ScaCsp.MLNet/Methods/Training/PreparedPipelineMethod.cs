using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>Trains a method's ML.NET pipeline afresh each time, on trials that are preprocessed once.</summary>
internal sealed class PreparedPipelineMethod : PreparedMethod
{
    // What ML.NET spends on setting a pipeline up.
    private const double Overhead = 2e7;

    private readonly LabelledTrials _trials;
    private readonly IDataView _data;
    private readonly Dictionary<int, double[]> _covariances;
    private readonly IEstimator<ITransformer> _pipeline;

    public PreparedPipelineMethod(PipelineMethod method, LabelledTrials trials)
    {
        (_trials, _pipeline) = (trials, method.Classifier(trials.ML, trials.Settings, trials.Column));
        _data = CachedColumn.Of(trials.Data, trials.Column);
        var column = TrialColumn.ForTraining(_data.Schema, trials.Column);
        // Meet a bad trial here, where the error can give its row in the whole data and not in a fold.
        var labelled = TrainingData.Read(_data, column, trials.Original, keepTrials: true);
        _covariances = trials.Rows(row => trials.Labels[row] >= 0).Zip(labelled.Set.Trials).ToDictionary();
        TrialLayout layout = column.Layout;
        double solving = trials.Classes.Length * Math.Max(1, layout.Bands.Count) * 60 * Math.Pow(layout.Channels, 3);
        Work = Overhead + solving + 4.0 * trials.Labels.Length * layout.ValueCount * layout.Channels;
    }

    // The user's data view is read each time, and need not bear that from two threads.
    public override bool IsThreadSafe => false;

    public override double Work { get; }

    public override double[] CovarianceOf(int row) => _covariances[row];

    public override Refitter Prepare(int[] training, int[] held) => new PipelineRefitter(this);

    private sealed class PipelineRefitter(PreparedPipelineMethod owner) : Refitter
    {
        public override Matrix Scores(int[] labels, int[] held)
        {
            LabelledTrials trials = owner._trials;
            trials.RequireClasses(labels);
            IDataView relabelled = RowKeys.Append(owner._data, Method.LabelKey, labels, trials.Classes.Length);
            ITransformer model = owner._pipeline.Fit(RowKeys.Where(trials.ML, relabelled, labels.Select(label => label >= 0)));
            return new Classifier(model).Score(trials.ML, relabelled, held, labels.Length);
        }

        public override ITransformer[] Steps(int[] labels, double sharpness)
        {
            // These are true labels, so the data's own key column serves, and it has the classes' names.
            IDataView kept = RowKeys.Where(owner._trials.ML, owner._data, labels.Select(label => label >= 0));
            return [.. new Classifier(owner._pipeline.Fit(kept)).Sharpened(owner._trials.ML, kept, Method.LabelKey, sharpness)];
        }
    }
}
