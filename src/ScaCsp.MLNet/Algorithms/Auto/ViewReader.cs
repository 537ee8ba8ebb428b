namespace ScaCsp.MLNet.Algorithms;

/// <summary>Turns a row into a packed covariance for each view. Allocates nothing once warm; one thread at a time.</summary>
internal sealed class ViewReader
{
    private readonly TrialLayout _layout;
    private readonly IReadOnlyList<View> _views;
    private readonly Bursts? _bursts;
    private readonly CovarianceReader[] _readers;
    private readonly float[] _damped,
        _part;

    public ViewReader(TrialLayout layout, IReadOnlyList<View> views, int burstReach)
    {
        (_layout, _views) = (layout, views);
        _bursts = burstReach > 0 ? new Bursts(layout.Channels, layout.Samples, burstReach) : null;
        var readers = views
            .DistinctBy(view => view.Length)
            .ToDictionary(view => view.Length, view => new CovarianceReader(layout with { Samples = view.Length }));
        _readers = [.. views.Select(view => readers[view.Length])];
        (_damped, _part) = (new float[layout.Channels * layout.RowLength], new float[layout.Channels * layout.RowLength]);
    }

    /// <summary>A matrix for <see cref="TryRead"/> to fill, with a row for each view.</summary>
    public Matrix CreateCovariances() => new(_views.Count, Packed.Length(_layout.Channels));

    /// <summary>False if the row is flat or not finite.</summary>
    public bool TryRead(ReadOnlySpan<float> row, Matrix covariances)
    {
        ReadOnlySpan<float> band = default;
        for (int i = 0; i < _views.Count; i++)
        {
            View view = _views[i];
            if (i == 0 || view.Band != _views[i - 1].Band)
                band = Damped(row.Slice(view.Band * _damped.Length, _damped.Length));
            _readers[i].Read(view.Length == _layout.RowLength ? band : Part(band, view), covariances[i]);
            if (!CovarianceReader.IsUsable(covariances[i]))
                return false;
        }
        return true;
    }

    private ReadOnlySpan<float> Damped(ReadOnlySpan<float> band)
    {
        _bursts?.Damp(band, _damped);
        return _bursts is null ? band : _damped;
    }

    private ReadOnlySpan<float> Part(ReadOnlySpan<float> band, View view)
    {
        for (int channel = 0; channel < _layout.Channels; channel++)
            band.Slice(channel * _layout.Samples + view.Start, view.Length).CopyTo(_part.AsSpan(channel * view.Length));
        return _part.AsSpan(0, _layout.Channels * view.Length);
    }
}
