using System.Numerics.Tensors;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// Runs the steps after the band-pass on a row, and reads class probabilities from a binary or multi-class model. It listens
/// in on our own steps, for the distance and for features that are NaN, which a tree would answer like any other.
/// </summary>
internal sealed class WindowScorer
{
    private readonly ValueGetter<VBuffer<float>>? _getScores;
    private readonly ValueGetter<float>? _getProbability;
    private VBuffer<float> _scores;
    private double _distance;
    private bool _finite;

    public WindowScorer(IReadOnlyList<ITransformer> steps, DataViewRow row)
    {
        foreach (ITransformer step in steps)
        {
            if (step is SpatialFilterTransformer filters and not IReportsDistance && Has(row, filters.InputColumnName))
            {
                var distance = new FilterDistance(filters);
                row = Observed(row, filters.InputColumnName, trial => _distance = distance.Of(trial));
            }
            DataViewRow before = row;
            row = Apply(step is IReportsDistance own ? own.Reporting(distance => _distance = distance) : step, row);
            if (row != before)
                Steps.Add(step);
            if (step is TrialTransformer ours)
                row = Observed(row, ours.OutputColumnName, values => _finite &= float.IsFinite(TensorPrimitives.Sum(values)));
        }

        if (row.Schema.GetColumnOrNull("Score") is { Type: VectorDataViewType } score)
            (Classes, _getScores) = (row.Schema.GetClassNames(), row.GetGetter<VBuffer<float>>(score));
        else if (row.Schema.GetColumnOrNull("Probability") is { } probability)
            (Classes, _getProbability) = ([bool.FalseString, bool.TrueString], row.GetGetter<float>(probability));
        else
            throw NoProbabilities("no class probabilities");
    }

    public IReadOnlyList<string> Classes { get; }

    /// <summary>The steps that run on a stream, which has no labels to map.</summary>
    public List<ITransformer> Steps { get; } = [];

    public static ArgumentException NoProbabilities(string whatItGives) =>
        new(
            $"The model gives {whatItGives}. End its pipeline with a classifier that gives probabilities, such as "
                + "LinearDiscriminant, SdcaMaximumEntropy or OneVersusAll."
        );

    /// <summary>Writes the model's scores, whether or not they turn out to be probabilities.</summary>
    public WindowStatus Score(Span<float> scores)
    {
        (_distance, _finite) = (double.NaN, true);
        if (_getProbability is not null)
        {
            _getProbability(ref scores[1]);
            scores[0] = 1 - scores[1];
        }
        else
        {
            _getScores!(ref _scores);
            _scores.CopyTo(scores);
        }
        bool answered =
            _finite && TensorPrimitives.Min<float>(scores) >= 0 && Math.Abs(TensorPrimitives.Sum<float>(scores) - 1) < 1e-3;
        return new WindowStatus(answered ? DecisionStatus.Answered : DecisionStatus.Unscorable, Distance: _distance);
    }

    private static bool Has(DataViewRow row, string column) => row.Schema.GetColumnOrNull(column) is not null;

    private static DataViewRow Apply(ITransformer step, DataViewRow row)
    {
        IRowToRowMapper mapper;
        try
        {
            mapper = step.GetRowToRowMapper(row.Schema);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // A stream has no labels to map, and no other columns to copy.
            return LiveModel.KeepsSamples(step)
                ? row
                : throw new ArgumentException(
                    $"The model's {step.GetType().Name} cannot run on a stream, which has only the band-pass's output, "
                        + $"'{row.Schema[0].Name}'. Make every later step read from that. {error.Message}",
                    error
                );
        }
        return mapper.GetRow(row, mapper.OutputSchema);
    }

    private static DataViewRow Observed(DataViewRow row, string name, Action<ReadOnlySpan<float>> listener)
    {
        DataViewSchema.Column column = row.Schema[name];
        ValueGetter<VBuffer<float>> get = row.GetGetter<VBuffer<float>>(column);
        float[] dense = new float[((VectorDataViewType)column.Type).Size];
        ValueGetter<VBuffer<float>> observe = (ref VBuffer<float> value) =>
        {
            get(ref value);
            value.CopyTo(dense);
            listener(dense);
        };
        var mapper = new ColumnMapper(row.Schema, new(column), [column], _ => new AddedGetter(observe));
        return mapper.GetRow(row, mapper.OutputSchema);
    }
}
