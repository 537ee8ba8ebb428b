using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Labelled covariances, and what every fit on them shares, each computed once. Plain methods keep the class means only.
/// One thread at a time.
/// </summary>
internal sealed class TrainingSet
{
    private readonly IReadOnlyList<double[]>? _trials;
    private readonly double _rankTolerance;
    private double[]? _stationaryPenalty;

    public TrainingSet(
        Matrix means,
        int[] counts,
        double rankTolerance,
        IReadOnlyList<double[]>? trials = null,
        IReadOnlyList<int>? labels = null
    )
    {
        (Means, Counts, _rankTolerance, _trials, Labels) = (means, counts, rankTolerance, trials, labels ?? []);
        Composite = means.MeanRow();
        TensorPrimitives.Multiply(Composite, means.Rows, Composite);
    }

    /// <summary>One packed covariance per class. Every class has trials.</summary>
    public Matrix Means { get; }

    public int[] Counts { get; }

    public double[] Composite { get; }

    public Matrix Whitener => field ??= Whitening.Of(Composite, _rankTolerance);

    public IReadOnlyList<double[]> Trials => _trials ?? throw new InvalidOperationException("Only the class means were kept.");

    public IReadOnlyList<int> Labels { get; }

    /// <summary>The trials in a tangent space that is known already, which no label has a part in.</summary>
    public GeometricMean? Centre { get; set; }

    public int ClassCount => Counts.Length;

    public int Channels => Packed.Size(Composite.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TrainingSet Of(IReadOnlyList<double[]> trials, IReadOnlyList<int> labels, int classCount, double rankTolerance)
    {
        var means = new Matrix(classCount, trials[0].Length);
        int[] counts = new int[classCount];
        foreach (int label in labels)
            counts[label]++;
        for (int i = 0; i < trials.Count; i++)
            Rows.AddScaled(means[labels[i]], 1.0 / counts[labels[i]], trials[i]);
        return new TrainingSet(means, counts, rankTolerance, trials, labels);
    }

    public TrainingSet Subset(Func<int, bool> keepsTrial) =>
        Relabelled(trial => keepsTrial(trial) ? Labels[trial] : -1, ClassCount);

    /// <summary>The same trials under new labels; those given −1 are left out.</summary>
    public TrainingSet Relabelled(Func<int, int> labelOfTrial, int classCount)
    {
        int[] kept = [.. Enumerable.Range(0, Trials.Count).Where(trial => labelOfTrial(trial) >= 0)];
        return Of([.. kept.Select(trial => Trials[trial])], [.. kept.Select(labelOfTrial)], classCount, _rankTolerance);
    }

    /// <summary>Whitens D = composite + tikhonov · τ · penalty + stationary · Σ |Cᵢ − its class mean|.</summary>
    public Matrix WhitenerWith(Penalties penalties)
    {
        if (penalties is { Tikhonov: 0, Stationary: 0 })
            return Whitener;
        double[] denominator = [.. Composite];
        double meanTrace = Counts.Select((count, k) => count * Packed.Trace(Means[k])).Sum() / Counts.Sum();
        if (penalties.Matrix is null)
            Packed.AddToDiagonal(denominator, penalties.Tikhonov * meanTrace);
        else
            Rows.AddScaled(denominator, penalties.Tikhonov * meanTrace, penalties.Matrix);
        if (penalties.Stationary > 0)
            Rows.AddScaled(denominator, penalties.Stationary, _stationaryPenalty ??= SumAbsoluteDeviations());
        return Whitening.OfRegularised(denominator, Composite, Whitener.Rows, _rankTolerance);
    }

    private double[] SumAbsoluteDeviations()
    {
        double[] sum = new double[Composite.Length],
            deviation = new double[Composite.Length];
        var eigen = new SymmetricEigen(Channels);
        for (int i = 0; i < Trials.Count; i++)
        {
            TensorPrimitives.Subtract(Trials[i], Means[Labels[i]], deviation);
            eigen.Decompose(deviation).Compose(Math.Abs, deviation);
            TensorPrimitives.Add(sum, deviation, sum);
        }
        // Rounding must not give a flat channel a variance: scaled to a correlation, it would look real.
        Packed.ScaleChannels(sum, [.. Whitening.InverseDeviations(Composite).Select(scale => scale > 0 ? 1.0 : 0)]);
        return sum;
    }
}

/// <summary>The weights of the two penalties, and the packed matrix that takes the identity's place in the first.</summary>
internal readonly record struct Penalties(double Tikhonov, double Stationary, double[]? Matrix = null);
