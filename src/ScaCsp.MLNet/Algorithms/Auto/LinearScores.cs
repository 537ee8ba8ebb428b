using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>Class scores that are linear in a trial's tangent vectors.</summary>
/// <param name="Directions">For each view, a packed matrix for each class.</param>
/// <param name="Biases">One for each class.</param>
internal sealed record LinearScores(Matrix[] Directions, double[] Biases)
{
    public double Of(Matrix tangents, int k)
    {
        double score = Biases[k];
        for (int view = 0; view < Directions.Length; view++)
            score += Rows.Dot(Directions[view][k], tangents[view]);
        return score;
    }

    public LinearScores Times(double factor) => Combined(this, (own, _) => factor * own);

    public LinearScores Plus(LinearScores other) => Combined(other, (own, theirs) => own + theirs);

    /// <summary>A row for each class and a column for each trial.</summary>
    public Matrix Of(IReadOnlyList<Matrix> tangents)
    {
        var scores = new Matrix(Biases.Length, tangents.Count);
        for (int trial = 0; trial < tangents.Count; trial++)
        {
            for (int k = 0; k < scores.Rows; k++)
                scores[k, trial] = Of(tangents[trial], k);
        }
        return scores;
    }

    /// <summary>Each view's part of the scores' variance over centred trials. They add up to 1, or are all 0.</summary>
    public double[] Shares(IReadOnlyList<Matrix> tangents)
    {
        double[] shares = new double[Directions.Length],
            parts = new double[Directions.Length];
        foreach (Matrix trial in tangents)
        {
            for (int k = 0; k < Biases.Length; k++)
            {
                for (int view = 0; view < parts.Length; view++)
                    parts[view] = Rows.Dot(Directions[view][k], trial[view]);
                Rows.AddScaled(shares, parts.Sum(), parts);
            }
        }
        TensorPrimitives.Max(shares, 0, shares);
        TensorPrimitives.Divide(shares, Math.Max(shares.Sum(), double.Epsilon), shares);
        return shares;
    }

    private LinearScores Combined(LinearScores other, Func<double, double, double> combine) =>
        new(
            [
                .. Directions.Zip(
                    other.Directions,
                    (own, theirs) => new Matrix(own.Rows, own.Columns, [.. own.Values.Zip(theirs.Values, combine)])
                ),
            ],
            [.. Biases.Zip(other.Biases, combine)]
        );
}
