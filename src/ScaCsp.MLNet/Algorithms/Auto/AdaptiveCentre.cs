using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>How quickly an <see cref="AdaptiveCentre"/> moves. All are counts of the trials that it is given.</summary>
/// <param name="FirstWeight">What the training centre counts for.</param>
/// <param name="Memory">After this many, older ones fade.</param>
/// <param name="Patience">How many in a row make a change of gain a lasting one.</param>
internal readonly record struct CentrePace(double FirstWeight, double Memory, int Patience)
{
    /// <summary>For trials, or for a stream's windows of which so many share a sample.</summary>
    public static CentrePace OfTrials(double overlap = 1) => new(2 * overlap, 40 * overlap, (int)Math.Ceiling(2 * overlap));
}

/// <summary>The running centre of one recording, in the tangent space, which follows drift and gain. Allocates nothing.</summary>
internal sealed class AdaptiveCentre(Adaptation adaptation, int length, CentrePace pace)
{
    // In usual lengths. One wild trial must not drag the centre far, but a new day must.
    private const double LongestPull = 3;

    private readonly Matrix _centre = new(adaptation.UsualLengths.Length, length);
    private readonly GainFollower _gain = new(pace.Patience);
    private double _weight = pace.FirstWeight;

    public Span<double> Position => _centre.Values;

    /// <summary>Centres a trial by the earlier ones, and only then lets it move the centre.</summary>
    public void Apply(Matrix tangents)
    {
        if (Centre(tangents))
            Follow(tangents);
    }

    /// <summary>Centres a trial. False if its level is so far off that it should not be followed.</summary>
    public bool Centre(Matrix tangents)
    {
        TensorPrimitives.Subtract(tangents.Values, _centre.Values, tangents.Values);
        return _gain.Correct(tangents);
    }

    /// <summary>Moves the centre towards a centred trial.</summary>
    public void Follow(Matrix centred)
    {
        if (!adaptation.FollowsDrift)
            return;
        _weight = Math.Min(_weight + 1, pace.Memory);
        for (int view = 0; view < centred.Rows; view++)
        {
            double pull = LongestPull * adaptation.UsualLengths[view] / Math.Sqrt(Rows.Dot(centred[view], centred[view]));
            Rows.AddScaled(_centre[view], (pull < 1 ? pull : 1) / _weight, centred[view]);
        }
    }
}
