using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>What a model needs to hold on another day.</summary>
/// <param name="UsualLengths">For each view, the median length of a centred training trial.</param>
/// <param name="FollowsDrift">False if each training file held one class, which a running centre would erase.</param>
/// <param name="IsChecked">False if no label has tested the model.</param>
internal sealed record Adaptation(double[] UsualLengths, bool FollowsDrift, bool IsChecked = true)
{
    public static Adaptation Of(IReadOnlyList<Matrix> centred, bool followsDrift)
    {
        double MedianLength(int view) =>
            centred.Select(trial => TensorPrimitives.Norm<double>(trial[view])).Order().ElementAt(centred.Count / 2);
        return new([.. Enumerable.Range(0, centred[0].Rows).Select(MedianLength)], followsDrift);
    }

    /// <summary>
    /// Makes a view that lies further out than usual count for less, where a linear score would believe it more.
    /// </summary>
    public void Damp(Matrix centred)
    {
        for (int view = 0; view < centred.Rows; view++)
        {
            double usual = UsualLengths[view] * UsualLengths[view],
                own = Rows.Dot(centred[view], centred[view]);
            if (own > usual && usual > 0)
                centred.ScaleRow(view, usual / own);
        }
    }
}
