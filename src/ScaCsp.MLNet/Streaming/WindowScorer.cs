using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet;

/// <summary>
/// Runs the steps after the band-pass on a row, and reads class probabilities from a binary or multi-class model.
/// </summary>
internal sealed class WindowScorer
{
    private readonly ValueGetter<VBuffer<float>>? _getScores;
    private readonly ValueGetter<float>? _getProbability;
    private VBuffer<float> _scores;

    public WindowScorer(ITransformer steps, DataViewRow window)
    {
        IRowToRowMapper mapper = steps.GetRowToRowMapper(window.Schema);
        if (mapper.OutputSchema.GetColumnOrNull("Score") is { Type: VectorDataViewType } score)
        {
            Classes = mapper.OutputSchema.GetClassNames();
            _getScores = mapper.GetRow(window, [score]).GetGetter<VBuffer<float>>(score);
        }
        else if (mapper.OutputSchema.GetColumnOrNull("Probability") is { } probability)
        {
            Classes = [bool.FalseString, bool.TrueString];
            _getProbability = mapper.GetRow(window, [probability]).GetGetter<float>(probability);
        }
        else
        {
            throw new ArgumentException(
                "The model gives no class probabilities. End its pipeline with a classifier, such as LinearDiscriminant."
            );
        }
    }

    public IReadOnlyList<string> Classes { get; }

    public void Score(Span<float> probabilities)
    {
        if (_getProbability is not null)
        {
            _getProbability(ref probabilities[1]);
            probabilities[0] = 1 - probabilities[1];
            return;
        }
        _getScores!(ref _scores);
        _scores.CopyTo(probabilities);
    }
}
