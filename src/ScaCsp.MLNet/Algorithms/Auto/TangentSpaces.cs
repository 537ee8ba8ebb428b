using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// A tangent space for each view. A trial is a matrix with a row for each view: first covariances, then tangent vectors.
/// Threads may share it.
/// </summary>
internal sealed record TangentSpaces(TangentSpace[] OfViews)
{
    /// <summary>The tangent spaces at the means of some usable rows, without centres.</summary>
    public static TangentSpaces At(IReadOnlyList<Matrix?> all, int[] rows, TrialLayout layout)
    {
        Matrix[] covariances = [.. rows.Select(row => all[row]!)];
        double tolerance = layout.IsCovariance
            ? Whitening.ToleranceForCovariances(layout.Channels)
            : Whitening.ToleranceForSamples;
        var ofViews = new TangentSpace[covariances[0].Rows];
        Workers.For(ofViews.Length, () => view => ofViews[view] = TangentSpace.At(covariances, view, tolerance));
        return new TangentSpaces(ofViews);
    }

    /// <summary>The spaces at the means of some usable rows, and their tangent vectors in them, whose mean is zero.</summary>
    public static (TangentSpaces Spaces, Matrix[] Tangents) Around(IReadOnlyList<Matrix?> all, int[] rows, TrialLayout layout)
    {
        TangentSpaces spaces = At(all, rows, layout);
        var tangents = new Matrix[rows.Length];
        Workers.For(tangents.Length, () => trial =>
        {
            if (!spaces.TryApply(tangents[trial] = all[rows[trial]]!.Clone()))
                throw new InvalidOperationException($"Row {rows[trial]} has a negative eigenvalue, so it is no covariance.");
        });
        Matrix centres = Recentre(tangents);
        return (new TangentSpaces([.. spaces.OfViews.Select((space, view) => space.MovedBy(centres[view].ToArray()))]), tangents);
    }

    /// <summary>Takes the trials' mean from each of them, and returns it.</summary>
    public static Matrix Recentre(IReadOnlyList<Matrix> tangents)
    {
        var mean = new Matrix(tangents[0].Rows, tangents[0].Columns);
        foreach (Matrix trial in tangents)
            Rows.AddScaled(mean.Values, 1.0 / tangents.Count, trial.Values);
        foreach (Matrix trial in tangents)
            TensorPrimitives.Subtract(trial.Values, mean.Values, trial.Values);
        return mean;
    }

    /// <summary>Replaces covariances by tangent vectors, without allocating. False if one has none.</summary>
    public bool TryApply(Matrix trial)
    {
        for (int view = 0; view < OfViews.Length; view++)
        {
            if (!OfViews[view].TryApply(trial[view]))
                return false;
        }
        return true;
    }
}
