using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The fast way to the variances of spatial filters, which forms no covariance. One thread at a time.</summary>
internal sealed class SinglePrecisionProjector
{
    private const int Block = Kernels<float>.FilterBlock;

    // Summing terms with this many times the power of their sum costs a log-variance about 1e-5.
    private const double MostCancellation = 1e5;

    private readonly float[] _blockedFilters;
    private readonly double[] _largestSquaredWeights,
        _blockedVariances;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SinglePrecisionProjector(Matrix filters)
    {
        int channels = filters.Columns;
        _blockedVariances = new double[(filters.Rows + Block - 1) / Block * Block];
        _blockedFilters = new float[_blockedVariances.Length * channels];
        _largestSquaredWeights = new double[channels];
        for (int filter = 0; filter < filters.Rows; filter++)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                double weight = filters[filter, channel];
                _blockedFilters[(filter / Block * channels + channel) * Block + filter % Block] = (float)weight;
                _largestSquaredWeights[channel] = Math.Max(_largestSquaredWeights[channel], weight * weight);
            }
        }
    }

    /// <summary>False if the filters cancel so much of this trial that it needs double precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryVariances(ReadOnlySpan<float> trial, Span<double> variances)
    {
        Kernels<float>.Fastest.ProjectedVariances(trial, _largestSquaredWeights.Length, _blockedFilters, _blockedVariances);
        double smallest = double.PositiveInfinity;
        for (int filter = 0; filter < variances.Length; filter++)
            smallest = Math.Min(smallest, variances[filter] = _blockedVariances[filter]);
        return !(PowerOfTerms(trial) > MostCancellation * smallest);
    }

    // Only the order of magnitude matters, so four samples of each channel will do.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PowerOfTerms(ReadOnlySpan<float> trial)
    {
        int samples = trial.Length / _largestSquaredWeights.Length;
        double power = 0;
        foreach (double squaredWeight in _largestSquaredWeights)
        {
            double early = trial[samples / 5] - trial[0],
                middle = trial[samples / 2] - trial[0],
                late = trial[samples - 1] - trial[0];
            power += squaredWeight * (early * early + middle * middle + late * late);
            trial = trial[samples..];
        }
        return power / 3;
    }
}
