using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// The few sources that tell classes apart show in many views, and noise does not. So each direction D becomes A D A, with A
/// the fourth root of the sum of all D². It is a soft form of scaCSP's keeping only the strongest filters.
/// </summary>
internal static class SharedSources
{
    /// <summary>Changes each view's directions in place, and keeps their total length.</summary>
    public static void Favour(Matrix[] directions)
    {
        double before = Length(directions);
        if (!(before > 0))
            return;
        double[][] squares = new double[directions.Length][];
        Workers.For(directions.Length, () => view => squares[view] = SumOfSquares(directions[view]));
        double[] relevance = Matrix.FromRows(squares[0].Length, squares).MeanRow();
        SymmetricEigen.Of(relevance).Compose(value => Math.Pow(Math.Max(0, value) / before / before, 0.25), relevance);

        var favour = new Congruence(Packed.Unpack(relevance));
        Workers.For(directions.Length, () => view =>
        {
            for (int k = 0; k < directions[view].Rows; k++)
                favour.Apply(directions[view][k], directions[view][k]);
        });
        double factor = before / Length(directions);
        foreach (Matrix view in directions)
            TensorPrimitives.Multiply(view.Values, factor, view.Values);
    }

    private static double Length(Matrix[] directions) =>
        Math.Sqrt(directions.Sum(view => TensorPrimitives.SumOfSquares<double>(view.Values)));

    private static double[] SumOfSquares(Matrix directions)
    {
        double[] sum = new double[directions.Columns];
        for (int k = 0; k < directions.Rows; k++)
            TensorPrimitives.Add(sum, Packed.Unpack(directions[k]).Gram(), sum);
        return sum;
    }
}
