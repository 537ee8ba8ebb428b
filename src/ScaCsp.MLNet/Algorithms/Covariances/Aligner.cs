namespace ScaCsp.MLNet.Algorithms;

/// <summary>What alignment learns in training.</summary>
/// <param name="Scales">Puts channels of very different units on one scale, which a symmetric root needs; otherwise ones.</param>
/// <param name="Start">Whitens the training mean. Null for batch alignment, which has no use for it.</param>
/// <param name="Geometric">Whether means are geometric.</param>
/// <param name="PriorTrials">What the training mean counts for online.</param>
internal sealed record Aligner(double[] Scales, Matrix? Start, bool Geometric, int PriorTrials)
{
    /// <summary>The mean of fewer trials is mostly the trials themselves.</summary>
    public const int FewestBatchTrials = 4;

    /// <summary>Aligns the next packed covariance of a recording in place.</summary>
    public delegate void Step(Span<double> covariance);

    /// <summary>Each channel's variance in the training mean, after <see cref="Scales"/>.</summary>
    public double[] StartVariances => field ??= VariancesBehind(Start!);

    /// <summary>Throws unless a recording has enough trials to be aligned by itself.</summary>
    public static void RequireBatch(int trials, string? recording)
    {
        if (trials < FewestBatchTrials)
        {
            throw Errors.InvalidOperation(
                $"Batch alignment needs at least {FewestBatchTrials} trials of a recording, but "
                    + $"{(recording is null ? "the data" : $"'{recording}'")} has {trials}. "
                    + $"Use {Setting.Of("Alignment", "Online", words: "online alignment")} for so few."
            );
        }
    }

    public static Aligner Fit(IReadOnlyList<double[]> covariances, AlignmentOptions options)
    {
        double[] scales = Whitening.InverseDeviations(ArithmeticMean(covariances));
        bool comparable = Whitening.AreComparable(scales);
        var aligner = new Aligner(
            [.. scales.Select(scale => comparable ? 1 : scale)],
            null,
            options.Mean == CovarianceMean.Geometric,
            options.PriorTrials
        );
        return options.Mode == AlignmentMode.Online ? aligner with { Start = aligner.WhitenerOf(covariances) } : aligner;
    }

    /// <summary>Whitens the mean of the covariances, which are scaled in place.</summary>
    public Matrix WhitenerOf(IReadOnlyList<double[]> covariances)
    {
        foreach (double[] covariance in covariances)
            Packed.ScaleChannels(covariance, Scales);
        Matrix arithmetic = Whitening.Of(ArithmeticMean(covariances), Whitening.ToleranceForCovariances(Scales.Length));
        if (!Geometric)
            return arithmetic;

        // One trial with a dead channel must not cost the recording its alignment. The margin lets the mean move.
        var (whiten, eigen) = (new Congruence(arithmetic), new SymmetricEigen(arithmetic.Rows));
        double[][] regular =
        [
            .. covariances.Where(covariance =>
                TangentMap.IsPositive(eigen.Decompose(whiten.Apply(covariance), withVectors: false), margin: 1e3)
            ),
        ];
        return 2 * regular.Length > covariances.Count ? GeometricMean.Of(regular, arithmetic).Whitener : arithmetic;
    }

    /// <summary><see cref="Start"/> for channels in their own units.</summary>
    public Matrix StartForUnscaled() =>
        new(Start!.Rows, Start.Columns, [.. Start.Values.Select((value, i) => value * Scales[i % Scales.Length])]);

    public Step Fixed(Matrix whitener)
    {
        var recentring = new Recentring(whitener.Rows, whitener.Columns);
        recentring.CentreOn(whitener);
        return covariance =>
        {
            Packed.ScaleChannels(covariance, Scales);
            recentring.Apply(covariance, covariance);
        };
    }

    /// <summary>Each channel's variance in the mean that M whitens; zero for a channel that M ignores.</summary>
    public static double[] VariancesBehind(Matrix whitener)
    {
        // The diagonal of Mᵀ (M Mᵀ)^-2 M.
        var eigen = SymmetricEigen.Of(Packed.From(whitener.TimesTransposed(whitener)));
        Matrix patterns = eigen.ScaledVectors(whitener.Rows, value => value > 0 ? 1 / value : 0).Times(whitener).Transposed();
        double[] variances = [.. Enumerable.Range(0, patterns.Rows).Select(row => Rows.Dot(patterns[row], patterns[row]))];
        double dust = 1e-12 * variances.Max();
        return [.. variances.Select(variance => variance > dust ? variance : 0)];
    }

    private static double[] ArithmeticMean(IReadOnlyList<double[]> covariances) =>
        Matrix.FromRows(covariances[0].Length, covariances).MeanRow();
}
