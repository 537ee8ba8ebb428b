using System.Xml.Linq;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// One connection to one stream. It never recovers by itself, because liblsl would then take a sender with other labels or
/// another rate without a word. One thread at a time.
/// </summary>
internal sealed class LslInlet : IDisposable
{
    private const int BufferSeconds = 360;
    private const double Patience = 5;

    private nint _handle;

    private LslInlet(nint handle, LslStreamInfo stream, XElement description) =>
        (_handle, Stream, Description) = (handle, stream, description);

    public LslStreamInfo Stream { get; }

    public XElement Description { get; }

    /// <summary>Whether the sender has gone for good.</summary>
    public bool IsLost { get; private set; }

    /// <summary>Null if the stream has gone, or does not answer.</summary>
    public static LslInlet? Open(LslStreamInfo stream)
    {
        LslInlet? inlet = null;
        // An id is a UUID, so it cannot break out of the query.
        if (Guid.TryParse(stream.Id, out _))
            LslStreamInfo.Visit($"uid='{stream.Id}'", minimum: 1, Patience, (info, found) => inlet ??= Open(info, found));
        return inlet;
    }

    /// <summary>The sample's stamp; null if none came in time.</summary>
    public double? Pull(Span<double> sample, double seconds)
    {
        int error = 0;
        double stamp = LslNative.PullSample(_handle, sample, sample.Length, seconds, ref error);
        IsLost |= error == LslNative.Lost;
        return stamp != 0 && error == 0 ? stamp : null;
    }

    /// <summary>The next marker, without waiting. liblsl gives a number as text too.</summary>
    public (double Stamp, string Label)? PullMarker()
    {
        int error = 0;
        Span<nint> text = [0];
        double stamp = LslNative.PullTexts(_handle, text, 1, 0, ref error);
        string label = LslNative.Taken(text[0]);
        IsLost |= error == LslNative.Lost;
        return stamp != 0 && error == 0
            ? (stamp, !Stream.IsText && TextDecoding.Number(label) is { } code ? TextDecoding.Label(code) : label)
            : null;
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _handle, 0) is not 0 and nint handle)
            LslNative.DestroyInlet(handle);
    }

    private static LslInlet? Open(nint info, LslStreamInfo stream)
    {
        nint handle = LslNative.CreateInlet(info, BufferSeconds, 0, recover: 0);
        if (handle == 0)
            return null;
        int error = 0;
        nint full = LslNative.GetFullInfo(handle, Patience, ref error);
        XElement? description = full == 0 ? null : LslStreamInfo.XmlOf(full);
        if (full != 0)
            LslNative.DestroyInfo(full);
        if (description is not null)
            LslNative.OpenStream(handle, Patience, ref error);
        if (description is not null && error == 0)
            return new(handle, stream, description);
        LslNative.DestroyInlet(handle);
        return null;
    }
}
