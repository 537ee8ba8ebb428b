using System.Numerics.Tensors;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// How far a trial is from the training data, as spatial filters see it. They were scaled to whiten the training data, so the
/// variance to expect of each is known without that data. Allocates nothing once warm; one thread at a time.
/// </summary>
internal sealed class FilterDistance
{
    private readonly (int Start, FeatureExtractor Extractor, float[] Expected)[] _parts;
    private readonly float[] _logs;
    private readonly int _bandSize;

    public FilterDistance(SpatialFilterTransformer step)
    {
        _bandSize = step.InputLayout.Channels * step.InputLayout.RowLength;
        _logs = new float[step.Filters.Count];
        var parts = new List<(int, FeatureExtractor, float[])>();
        int filter = 0;
        foreach (SpatialModel model in step.Models)
        {
            int band = step is FilterBankScaCspTransformer bank
                ? step.InputLayout.Bands.ToList().IndexOf(bank.FilterBands[filter])
                : 0;
            var logVariances = model with { Forms = null, TangentWhitener = null, TakesLog = true };
            parts.Add((band * _bandSize, new FeatureExtractor(logVariances, step.InputLayout), ExpectedLogs(step, model)));
            filter += model.Count;
        }
        _parts = [.. parts];
    }

    public double Of(ReadOnlySpan<float> trial)
    {
        Span<float> logs = _logs;
        foreach (var (start, extractor, expected) in _parts)
        {
            extractor.Extract(trial.Slice(start, _bandSize), logs[..expected.Length]);
            TensorPrimitives.Subtract(logs[..expected.Length], expected, logs);
            logs = logs[expected.Length..];
        }
        return TensorPrimitives.Norm(_logs) / Math.Sqrt(_logs.Length);
    }

    // What is whitened is the geometric mean, or else the sum of the class means. A penalty adds an unknown amount to that
    // sum, but CSP's quotient is still the variance in the filter's own class.
    public static float[] ExpectedLogs(SpatialFilterTransformer step, SpatialModel model) =>
        [
            .. model.Eigenvalues.Select(quotient =>
                (float)Math.Log(
                    step switch
                    {
                        _ when model.TangentWhitener is not null => 1,
                        CspTransformer { Tikhonov: 0, Stationary: 0 } => 0.5,
                        CspTransformer or CspEnsembleTransformer => quotient,
                        _ => 1.0 / step.Classes.Count,
                    }
                )
            ),
        ];
}
