namespace ScaCsp.MLNet.IO;

/// <summary>One stream that this program sends.</summary>
internal sealed class LslOutlet : IDisposable
{
    private const int BufferSeconds = 360;

    // What has been pushed is lost if the outlet closes at once.
    private static readonly TimeSpan Draining = TimeSpan.FromSeconds(0.3);

    private nint _handle;

    /// <param name="name">The stream's name.</param>
    /// <param name="type">Its type.</param>
    /// <param name="rate">Samples per second, or 0.</param>
    /// <param name="format">liblsl's number for the type of its values.</param>
    /// <param name="channels">Each channel's label, unit and type. What is empty is left out.</param>
    /// <param name="sourceId">By which liblsl's other users know the stream again after a restart.</param>
    public LslOutlet(
        string name,
        string type,
        double rate,
        int format,
        IReadOnlyList<(string Label, string Unit, string Type)> channels,
        string sourceId
    )
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new ArgumentException("A stream needs a name.");
        LslNative.Require();
        nint info = LslNative.CreateInfo(name, type, channels.Count, rate, format, sourceId);
        if (info == 0)
            throw new ArgumentException($"liblsl does not take a stream named {Wording.Quote(name)}.");
        if (channels.Any(channel => channel.Label.Length > 0))
            Describe(LslNative.AppendChild(LslNative.GetDescription(info), "channels"), channels);
        _handle = LslNative.CreateOutlet(info, 0, BufferSeconds);
        LslNative.DestroyInfo(info);
        if (_handle == 0)
            throw new IOException($"The stream {Wording.Quote(name)} cannot be opened. Check that the network is up.");
    }

    public bool HasReaders => LslNative.HaveConsumers(Handle) != 0;

    private nint Handle => _handle != 0 ? _handle : throw new ObjectDisposedException(nameof(LslOutlet));

    /// <summary>A stamp of 0 is the present. A sample that is not sent now goes with the next that is.</summary>
    public void Push(ReadOnlySpan<double> sample, double stamp = 0, bool sendNow = true) =>
        Check(LslNative.PushSample(Handle, sample, stamp, sendNow ? 1 : 0));

    public void Push(string marker, double stamp = 0) => Check(LslNative.PushTexts(Handle, [marker], stamp));

    public void Dispose()
    {
        if (_handle == 0)
            return;
        if (HasReaders)
            Thread.Sleep(Draining);
        LslNative.DestroyOutlet(Interlocked.Exchange(ref _handle, 0));
    }

    private static void Check(int code)
    {
        if (code < 0)
            throw new IOException($"liblsl did not send a sample (error {code}).");
    }

    private static void Describe(nint list, IEnumerable<(string Label, string Unit, string Type)> channels)
    {
        foreach (var (label, unit, type) in channels)
        {
            nint channel = LslNative.AppendChild(list, "channel");
            foreach (var (field, text) in ((string, string)[])[("label", label), ("unit", unit), ("type", type)])
                _ = text.Length > 0 ? LslNative.AppendValue(channel, field, text) : 0;
        }
    }
}
