using System.Text;
using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Writes an XDF file, chunk by chunk.</summary>
internal sealed class XdfWriter
{
    private readonly List<byte> _bytes = [.. "XDF:"u8];

    public XdfWriter() => Chunk(1, [.. "<?xml version=\"1.0\"?><info><version>1.0</version></info>"u8]);

    /// <summary>Each channel is "label", or "label,type,unit".</summary>
    public XdfWriter Stream(int id, string name, string type, double rate, string format, params string[] channels)
    {
        IEnumerable<string> described = channels
            .Select(channel => $"{channel},,".Split(','))
            .Select(parts => $"<channel><label>{parts[0]}</label><type>{parts[1]}</type><unit>{parts[2]}</unit></channel>");
        string header =
            Invariant($"<info><name>{name}</name><type>{type}</type><channel_count>{channels.Length}</channel_count>")
            + Invariant($"<nominal_srate>{rate}</nominal_srate><channel_format>{format}</channel_format>")
            + $"<desc><channels>{string.Concat(described)}</channels></desc></info>";
        return Chunk(2, [.. BitConverter.GetBytes(id), .. Encoding.UTF8.GetBytes(header)]);
    }

    /// <summary>Floats, of which each is 1000 times its channel plus its sample. A stamp of NaN is left out.</summary>
    public XdfWriter Signals(int id, int channels, IEnumerable<double> stamps)
    {
        byte[] Values(int sample) =>
            [.. Enumerable.Range(0, channels).SelectMany(c => BitConverter.GetBytes(1000f * c + sample))];
        foreach (var chunk in stamps.Select((stamp, sample) => (stamp, Values(sample))).Chunk(50))
            Samples(id, chunk);
        return this;
    }

    public XdfWriter Texts(int id, params (double Stamp, string Text)[] markers) =>
        Samples(id, [.. markers.Select(marker => (marker.Stamp, WithLength(Encoding.UTF8.GetBytes(marker.Text))))]);

    public XdfWriter Codes(int id, params (double Stamp, int Code)[] markers) =>
        Samples(id, [.. markers.Select(marker => (marker.Stamp, BitConverter.GetBytes(marker.Code)))]);

    public XdfWriter Offsets(int id, params (double Time, double Value)[] offsets)
    {
        foreach (var (time, value) in offsets)
            Chunk(4, [.. BitConverter.GetBytes(id), .. BitConverter.GetBytes(time), .. BitConverter.GetBytes(value)]);
        return this;
    }

    public byte[] ToBytes() => [.. _bytes];

    private static byte[] Length(int length) => length < 256 ? [1, (byte)length] : [4, .. BitConverter.GetBytes(length)];

    private static byte[] WithLength(byte[] bytes) => [.. Length(bytes.Length), .. bytes];

    private static byte[] Stamp(double stamp) => double.IsNaN(stamp) ? [0] : [8, .. BitConverter.GetBytes(stamp)];

    private XdfWriter Samples(int id, (double Stamp, byte[] Values)[] samples) =>
        Chunk(
            3,
            [.. BitConverter.GetBytes(id), .. Length(samples.Length), .. samples.SelectMany(s => Stamp(s.Stamp).Concat(s.Values))]
        );

    private XdfWriter Chunk(short tag, byte[] content)
    {
        _bytes.AddRange(WithLength([.. BitConverter.GetBytes(tag), .. content]));
        return this;
    }
}
