namespace ScaCsp.MLNet.IO;

/// <summary>The signal header of EDF and GDF: 256 bytes a signal, stored field by field and not signal by signal.</summary>
internal sealed class SignalTable(InputFile file, int count)
{
    private readonly byte[] _bytes = file.Read(256, 256L * count, $"header of {count} channels");

    /// <summary>The field that would start at <paramref name="offset"/> if the file had one signal.</summary>
    public ReadOnlySpan<byte> Field(int signal, int offset, int width) => _bytes.AsSpan(offset * count + signal * width, width);

    public string Text(int signal, int offset, int width) => TextDecoding.Field(Field(signal, offset, width));

    public string Name(int signal) => Text(signal, 0, 16) is { Length: > 0 } name ? name : $"Channel {signal + 1}";

    /// <summary>Samples per second, without the rounding error of a record duration such as 0.1.</summary>
    public static double Rate(long samplesPerRecord, double recordSeconds)
    {
        double rate = samplesPerRecord / recordSeconds;
        return Math.Abs(rate - Math.Round(rate)) < 1e-9 * rate ? Math.Round(rate) : rate;
    }
}
