using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Applies a <see cref="SpatialModel"/>. A trial that is flat or not finite gives NaN in every feature.
/// Allocates nothing once warm; one thread at a time.
/// </summary>
internal sealed class FeatureExtractor
{
    // A filter can miss a very short trial altogether; its variance is then this share of the largest, not zero.
    private const double SmallestVariance = 1e-12;

    private readonly SpatialModel _model;
    private readonly int _channels;
    private readonly CovarianceReader _reader;
    private readonly SinglePrecisionProjector? _projector;
    private readonly TangentMap? _tangentMap;
    private readonly double[] _values,
        _tangent;
    private Matrix? _forms;
    private double[]? _covariance;

    public FeatureExtractor(SpatialModel model, TrialLayout layout)
    {
        (_model, _channels, _forms) = (model, layout.Channels, model.Forms?.Weights);
        _reader = new CovarianceReader(layout);
        _values = new double[model.Count];
        _tangentMap = model.TangentWhitener is null ? null : new TangentMap(model.TangentWhitener);
        _tangent = new double[Packed.Length(model.TangentWhitener?.Rows ?? 0)];
        if (model.Forms is null && !layout.IsCovariance)
            _projector = new SinglePrecisionProjector(model.Filters);
    }

    /// <summary>If one value is not finite, makes all NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SpreadMissing(Span<float> features)
    {
        float sum = 0;
        foreach (float feature in features)
            sum += feature;
        if (!float.IsFinite(sum))
            features.Fill(float.NaN);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Extract(ReadOnlySpan<float> row, Span<float> features)
    {
        if (_projector?.TryVariances(row, _values) == true)
        {
            FromVariances(features);
            return;
        }
        _covariance ??= new double[Packed.Length(_channels)];
        _reader.Read(row, _covariance);
        FromCovariance(_covariance, (_forms ??= Packed.OuterProducts(_model.Filters)).Values, features);
    }

    /// <summary>The features of packed covariances, rounded to single precision as a pipeline would deliver them.</summary>
    public Matrix FromCovariances(IReadOnlyList<double[]> covariances)
    {
        if (_forms is not null)
            return FromCovariances(covariances, _forms.Values);

        // Borrowed, since a permutation test comes here a thousand times, and large arrays cost full collections.
        using var products = new Panel<double>(1, _model.Count * Packed.Length(_channels));
        Packed.OuterProducts(_model.Filters, products[0]);
        return FromCovariances(covariances, products[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix FromCovariances(IReadOnlyList<double[]> covariances, ReadOnlySpan<double> weights)
    {
        var features = new Matrix(covariances.Count, _model.Count);
        float[] row = new float[_model.Count];
        for (int trial = 0; trial < covariances.Count; trial++)
        {
            FromCovariance(covariances[trial], weights, row);
            for (int j = 0; j < row.Length; j++)
                features[trial, j] = row[j];
        }
        return features;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FromCovariance(ReadOnlySpan<double> covariance, ReadOnlySpan<double> weights, Span<float> features)
    {
        if (!CovarianceReader.IsUsable(covariance) || _tangentMap?.TryApply(covariance, _tangent) == false)
        {
            features.Fill(float.NaN);
            return;
        }
        ReadOnlySpan<double> point = _tangentMap is null ? covariance : _tangent;
        Array.Clear(_values);
        Kernels<double>.Fastest.AddRowProducts(weights, point, point.Length, _values, lowerOnly: false);
        if (_model.Forms is not { } forms)
        {
            FromVariances(features);
            return;
        }
        for (int j = 0; j < features.Length; j++)
        {
            double value = _values[j] + forms.Offsets[j];
            features[j] = (float)(_model.TakesLog ? ContinuedLog(value, forms.Means[j] / 4) : value);
        }
        SpreadMissing(features);
    }

    // A reduced feature can be zero or negative, so below the knee the logarithm follows its tangent.
    private static double ContinuedLog(double value, double knee) =>
        value > knee ? Math.Log(value) : Math.Log(knee) + (value - knee) / knee;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FromVariances(Span<float> features)
    {
        double largest = 0;
        foreach (double value in _values)
            largest = Math.Max(largest, value);
        for (int j = 0; j < features.Length; j++)
        {
            double variance = largest > 0 ? Math.Max(_values[j], SmallestVariance * largest) : double.NaN;
            features[j] = (float)(_model.TakesLog ? Math.Log(variance) : variance);
        }
        SpreadMissing(features);
    }
}
