using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Features that are each a dot product with a packed matrix, plus a constant.</summary>
/// <param name="Weights">One packed form per feature: in channel space, or in the tangent space if the model has one.</param>
/// <param name="Offsets">The constants.</param>
/// <param name="Means">Each feature's training mean.</param>
internal sealed record QuadraticForms(Matrix Weights, double[] Offsets, double[] Means);

/// <summary>Fitted spatial filters: all that is needed to turn a trial into features, and to explain them.</summary>
internal sealed record SpatialModel
{
    public required Matrix Filters { get; init; }

    public required Matrix Patterns { get; init; }

    public required double[] Eigenvalues { get; init; }

    public required string[] Names { get; init; }

    public required int Rank { get; init; }

    /// <summary>Whether the logarithm of each variance is taken. Tangent features are logarithmic without it.</summary>
    public required bool TakesLog { get; init; }

    /// <summary>Null when a feature is simply its filter's output variance.</summary>
    public QuadraticForms? Forms { get; init; }

    public Matrix? TangentWhitener { get; init; }

    public int Count => Filters.Rows;

    /// <summary>
    /// Takes whitened filters to channel space, and signs each so that its pattern's largest entry is positive.
    /// </summary>
    public static SpatialModel Create(IReadOnlyList<PickedFilter> picked, Matrix whitener, TrainingSet set, bool takesLog)
    {
        Matrix filters = Matrix.FromRows(whitener.Rows, [.. picked.Select(filter => filter.Vector)]).Times(whitener);
        Matrix patterns = filters.TimesTransposed(Packed.Unpack(set.Composite));
        for (int row = 0; row < filters.Rows; row++)
        {
            double sign = Math.CopySign(1, TensorPrimitives.MaxMagnitude<double>(patterns[row]));
            patterns.ScaleRow(row, sign / Rows.Dot(filters[row], patterns[row]));
            filters.ScaleRow(row, sign);
        }
        return new SpatialModel
        {
            Filters = filters,
            Patterns = patterns,
            Eigenvalues = [.. picked.Select(filter => filter.Eigenvalue)],
            Names = [.. picked.Select(filter => filter.Name)],
            Rank = whitener.Rows,
            TakesLog = takesLog,
        };
    }

    /// <summary>The same model with only these features.</summary>
    public SpatialModel Select(int[] features)
    {
        T[] Items<T>(T[] all) => [.. features.Select(feature => all[feature])];
        Matrix RowsOf(Matrix all) => Matrix.FromRows(all.Columns, [.. features.Select(feature => all[feature].ToArray())]);
        return this with
        {
            Filters = RowsOf(Filters),
            Patterns = RowsOf(Patterns),
            Eigenvalues = Items(Eigenvalues),
            Names = Items(Names),
            Forms = Forms is null ? null : new QuadraticForms(RowsOf(Forms.Weights), Items(Forms.Offsets), Items(Forms.Means)),
        };
    }

    /// <summary>The features of a tangent model for vectors that are in its tangent space already.</summary>
    public Matrix FeaturesOfTangents(Matrix tangents)
    {
        Matrix features = tangents.TimesTransposed(Forms!.Weights);
        for (int i = 0; i < features.Values.Length; i++)
            features.Values[i] = (float)(features.Values[i] + Forms.Offsets[i % Count]);
        return features;
    }

    /// <inheritdoc cref="FeatureExtractor.FromCovariances(IReadOnlyList{double[]})"/>
    public Matrix FeaturesOf(IReadOnlyList<double[]> covariances) =>
        new FeatureExtractor(this, new TrialLayout { Channels = Filters.Columns, IsCovariance = true }).FromCovariances(
            covariances
        );
}
