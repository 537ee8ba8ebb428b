namespace ScaCsp.MLNet.Algorithms;

/// <summary>Each command's score, which is 0 at the mean of idle time and 1 at the mean of its own efforts.</summary>
/// <param name="Now">Of the centred window or, with filters, of its features.</param>
/// <param name="Earlier">What the window before it adds, which takes out what both share; null for none.</param>
/// <param name="Filters">Spatial filters in the whitened first view, whose log variances are the features; null for none.</param>
internal sealed record ControlScorer(LinearScores Now, LinearScores? Earlier = null, Matrix? Filters = null)
{
    /// <summary>
    /// Makes a function from a centred window to what <see cref="Now"/> scores. That allocates nothing; one thread at a time.
    /// </summary>
    public static Func<Matrix, Matrix> FeaturesBy(Matrix? filters)
    {
        if (filters is null)
            return window => window;
        var (forms, eigen, features) = (
            Packed.OuterProducts(filters),
            new SymmetricEigen(filters.Columns),
            new Matrix(1, filters.Rows)
        );
        double[] covariance = new double[forms.Columns];
        return window =>
        {
            eigen.Decompose(window[0]).Compose(static value => Math.Exp(value), covariance);
            for (int filter = 0; filter < forms.Rows; filter++)
                features[0, filter] = Math.Log(Rows.Dot(forms[filter], covariance));
            return features;
        };
    }
}
