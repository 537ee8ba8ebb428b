namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Takes a lasting change of the gain out of tangent vectors, where it is a multiple of the identity in every view. Allocates
/// nothing.
/// </summary>
/// <param name="patience">How many trials in a row must show the change. At the start, all so far are enough.</param>
internal sealed class GainFollower(int patience)
{
    // Twice or half the amplitude. No effort changes all channels by that much.
    private static readonly double Far = Math.Log(4);

    private readonly double[] _levels = new double[patience];
    private double _offset;
    private long _seen;
    private int _farInARow;

    /// <summary>Corrects centred tangent vectors. False if their level is still far off, as in an artifact.</summary>
    public bool Correct(Matrix trial)
    {
        double level = Packed.Trace(trial[0]) / Packed.Size(trial.Columns) - _offset;
        bool continues = _farInARow == 0 || level * _levels[0] > 0;
        _farInARow =
            Math.Abs(level) <= Far ? 0
            : continues ? _farInARow + 1
            : 1;
        _seen++;
        if (_farInARow > 0)
            _levels[_farInARow - 1] = level;
        if (_farInARow >= Math.Min(patience, _seen))
        {
            Span<double> far = _levels.AsSpan(0, _farInARow);
            far.Sort();
            _offset += (far[far.Length / 2] + far[(far.Length - 1) / 2]) / 2;
            _farInARow = 0;
        }
        for (int view = 0; view < trial.Rows; view++)
            Packed.AddToDiagonal(trial[view], -_offset);
        return _farInARow == 0;
    }
}
