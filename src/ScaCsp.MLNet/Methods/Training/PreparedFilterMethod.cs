using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>Trains spatial filters and a discriminant on covariances that are computed once, with no ML.NET in between.</summary>
internal sealed class PreparedFilterMethod : PreparedMethod
{
    private readonly FilterMethod _method;
    private readonly LabelledTrials _trials;
    private readonly TrialColumn _column;
    private readonly TrainingSet _labelled;
    private readonly int[] _labelledRows;
    private readonly Lazy<double[][]> _covariances;

    public PreparedFilterMethod(FilterMethod method, LabelledTrials trials)
    {
        (_method, _trials) = (method, trials);
        _column = TrialColumn.ForTraining(trials.Data.Schema, trials.Column).RequireWindows();
        _labelled = TrainingData.Read(trials.Data, _column, trials.Original, keepTrials: true).Set;
        _labelledRows = trials.Rows(row => trials.Labels[row] >= 0);
        _covariances = new(ReadEveryRow);
    }

    public override double Work => _method.Work(_labelledRows.Length, _labelled.Channels, _labelled.ClassCount);

    public override double[] CovarianceOf(int row) => _labelled.Trials[Array.BinarySearch(_labelledRows, row)];

    public override Refitter Prepare(int[] training, int[] held) => new FilterRefitter(this, training, held);

    private TrainingSet SetOf(Func<int, int> classOfRow, int classes) =>
        _labelled.Relabelled(trial => classOfRow(_labelledRows[trial]), classes);

    // Cross-validation predicts rows without a label too, and those need not be usable.
    private double[][] ReadEveryRow()
    {
        double[][] all = new double[_trials.Labels.Length][];
        foreach (var (row, covariance) in _labelledRows.Zip(_labelled.Trials))
            all[row] = covariance;
        if (_labelledRows.Length == all.Length)
            return all;
        using DataViewRowCursor cursor = _trials.Data.OpenCursor([_column.Column]);
        ValueGetter<VBuffer<float>> getter = cursor.GetGetter<VBuffer<float>>(_column.Column);
        var (buffer, reader) = (new TrialBuffer(_column), new CovarianceReader(_column.Layout));
        for (int row = 0; row < all.Length && cursor.MoveNext(); row++)
        {
            if (all[row] is not null)
                continue;
            buffer.Fetch(getter, row);
            reader.Read(buffer.Values, all[row] = new double[_labelled.Composite.Length]);
        }
        return all;
    }

    private sealed class FilterRefitter : Refitter
    {
        private readonly PreparedFilterMethod _owner;

        // In a tangent space: the map that whitens the training mean, and each row's vector.
        private readonly (Matrix Whitener, double[][] Vectors)? _tangents;

        public FilterRefitter(PreparedFilterMethod owner, int[] training, int[] held)
        {
            _owner = owner;
            if (!owner._method.IsTangent)
                return;
            HashSet<int> trains = [.. training];
            TrainingSet pooled = owner.SetOf(row => trains.Contains(row) ? 0 : -1, classes: 1);
            var mean = GeometricMean.Of(pooled.Trials, pooled.Whitener);
            double[][] vectors = new double[owner._trials.Labels.Length][];
            foreach (var (index, row) in training.Index())
                vectors[row] = mean.Tangents[index].ToArray();
            var map = new TangentMap(mean.Whitener);
            foreach (int row in held)
            {
                double[] covariance = owner._covariances.Value[row];
                vectors[row] = new double[mean.Tangents.Columns];
                if (!CovarianceReader.IsUsable(covariance) || !map.TryApply(covariance, vectors[row]))
                    Array.Fill(vectors[row], double.NaN);
            }
            _tangents = (mean.Whitener, vectors);
        }

        public override Matrix Scores(int[] labels, int[] held)
        {
            var (_, discriminant, features) = Fit(labels, held);
            return discriminant.Scores(features);
        }

        public override ITransformer[] Steps(int[] labels, double sharpness)
        {
            var (filters, discriminant, _) = Fit(labels, []);
            var trainer = _owner._trials.ML.MulticlassClassification.Trainers.LinearDiscriminant(Method.LabelKey);
            DataViewSchema schema = filters.GetOutputSchema(_owner._trials.Data.Schema);
            return [filters, trainer.Model(discriminant.Sharpened(sharpness), schema)];
        }

        private (SpatialFilterTransformer Filters, Discriminant Discriminant, Matrix Held) Fit(int[] labels, int[] held)
        {
            LabelledTrials trials = _owner._trials;
            int[] slots = trials.RequireClasses(labels),
                rows = trials.Rows(row => labels[row] >= 0);
            TrainingSet set = _owner.SetOf(row => Array.IndexOf(slots, labels[row]), slots.Length);
            if (_tangents is var (whitener, _))
                set.Centre = new GeometricMean(whitener, TangentsOf(rows));
            string[] names = [.. slots.Select(slot => trials.Classes[slot])];
            var data = new TrainingData([set], [.. slots.Select(slot => new Label(slot))], names);
            SpatialFilterTransformer filters = _owner._method.FitFilters(trials, _owner._column.Layout, data);
            SpatialModel model = filters.Models[0];
            Matrix features = set.Centre is { } centre
                ? model.FeaturesOfTangents(centre.Tangents)
                : model.FeaturesOf(set.Trials);
            Matrix heldFeatures = _tangents is null
                ? model.FeaturesOf([.. held.Select(row => _owner._covariances.Value[row])])
                : model.FeaturesOfTangents(TangentsOf(held));
            int[] own = [.. rows.Select(row => labels[row])];
            return (filters, Discriminant.Fit(features, own, trials.Classes.Length, _owner._method.Shrinkage), heldFeatures);
        }

        private Matrix TangentsOf(int[] rows) =>
            Matrix.FromRows(Packed.Length(_tangents!.Value.Whitener.Rows), [.. rows.Select(row => _tangents.Value.Vectors[row])]);
    }
}
