using System.Text;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>Writes GDF at 100 Hz, with a stored step of 0.5 of the unit and an impedance byte of 255.</summary>
internal sealed record GdfFile(string Version, string[] Names, double[][] Stored)
{
    public int Type { get; init; } = 3;

    public (string Text, ushort Code) Unit { get; init; } = ("uV", 4275);

    public (int Sample, int Code)[] Events { get; init; } = [];

    public int EventRate { get; init; } = 100;

    /// <summary>Samples that every event lasts.</summary>
    public int Duration { get; init; } = 25;

    public string[] Descriptions { get; init; } = [];

    public byte[] ToBytes()
    {
        using var buffer = new MemoryStream();
        using var writer = new BinaryWriter(buffer);
        bool isVersion1 = Version[0] == '1' && Version[2] != '9';
        int blocks = Names.Length + (Descriptions.Length > 0 ? 2 : 1);
        void Text(string text, int width) => writer.Write(Encoding.Latin1.GetBytes(text.PadRight(width, '\0')));
        void Each(Action write) => Array.ForEach(Names, _ => write());
        Text($"GDF {Version}", 184);
        writer.Write(isVersion1 ? 256L * blocks : blocks);
        Text("", 44);
        writer.Write((long)Stored[0].Length);
        writer.Write(string.CompareOrdinal(Version, "2.21") < 0 ? 1 | 100L << 32 : BitConverter.DoubleToInt64Bits(0.01));
        writer.Write(Names.Length);
        Array.ForEach(Names, name => Text(name, 16));
        Each(() => Text("", 80));
        Each(() => Text(isVersion1 ? Unit.Text : "", 6 + (isVersion1 ? 2 : 0)));
        Each(() => writer.Write(isVersion1 ? [] : BitConverter.GetBytes(Unit.Code)));
        foreach (double physical in (double[])[-5000, 5000])
            Each(() => writer.Write(physical));
        foreach (long digital in (long[])[-10000, 10000])
            Each(() => writer.Write(isVersion1 ? digital : BitConverter.DoubleToInt64Bits(digital)));
        Each(() => Text("", 80));
        Each(() => writer.Write(1));
        Each(() => writer.Write(Type));
        Each(() => Text("", 12));
        Each(() => writer.Write(byte.MaxValue));
        Each(() => Text("", 19));
        if (Descriptions.Length > 0)
        {
            writer.Write(1 | 200 << 8);
            Text("\0" + string.Join('\0', Descriptions), 252);
        }
        for (int sample = 0; sample < Stored[0].Length; sample++)
            Array.ForEach(Stored, channel => writer.Write(Encode(channel[sample])));
        WriteEvents(writer, isVersion1);
        return buffer.ToArray();
    }

    private byte[] Encode(double value) =>
        Type switch
        {
            16 => BitConverter.GetBytes((float)value),
            17 => BitConverter.GetBytes(value),
            _ => BitConverter.GetBytes((long)value)[..(Type > 255 ? 3 : 1 << (Type - 1) / 2)],
        };

    private void WriteEvents(BinaryWriter writer, bool isVersion1)
    {
        writer.Write(3 | (isVersion1 ? EventRate : Events.Length) << 8);
        writer.Write(isVersion1 ? Events.Length : BitConverter.SingleToInt32Bits(EventRate));
        Array.ForEach(Events, item => writer.Write(item.Sample + 1));
        Array.ForEach(Events, item => writer.Write((ushort)item.Code));
        Array.ForEach(Events, _ => writer.Write((ushort)0));
        Array.ForEach(Events, _ => writer.Write(Duration));
    }
}
