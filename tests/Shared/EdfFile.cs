using System.Text;
using static System.FormattableString;

namespace ScaCsp.Testing;

/// <summary>A channel to write. Values are stored in steps of <see cref="Step"/>, and must fit 16 bits (24 in BDF).</summary>
internal sealed record EdfChannel(string Name, IReadOnlyList<double> Values)
{
    public byte[] Unit { get; init; } = "uV"u8.ToArray();

    /// <summary>Samples per second, if not the file's.</summary>
    public int? Rate { get; init; }

    public double Step { get; init; } = 0.1;
}

/// <summary>Writes EDF+ or BDF+ with records of one second.</summary>
internal sealed record EdfFile(int Rate, IReadOnlyList<EdfChannel> Channels)
{
    /// <summary>Onsets in seconds on the file's clock.</summary>
    public IReadOnlyList<(double Onset, string Label)> Events { get; init; } = [];

    /// <summary>When each record starts, if not at 0, 1, 2 and so on. Gaps make the file EDF+D.</summary>
    public IReadOnlyList<double> RecordStarts { get; init; }

    /// <summary>The record count to put in the header, if not the true one.</summary>
    public int? StatedRecords { get; init; }

    public bool IsBdf { get; init; }

    public string Save(string path)
    {
        File.WriteAllBytes(path, ToBytes());
        return path;
    }

    public byte[] ToBytes()
    {
        int records = Channels[0].Values.Count / (Channels[0].Rate ?? Rate),
            width = IsBdf ? 3 : 2;
        IReadOnlyList<double> starts = RecordStarts ?? [.. Enumerable.Range(0, records).Select(record => (double)record)];
        byte[][] notes =
        [
            .. Enumerable
                .Range(0, records)
                .Select(record =>
                    Encoding.UTF8.GetBytes(
                        Invariant($"+{starts[record]}\u0014\u0014\0")
                            + string.Concat(
                                Events
                                    .Where((_, index) => index % records == record)
                                    .Select(item => Invariant($"{item.Onset:+0.#######;-0.#######}\u0014{item.Label}\u0014\0"))
                            )
                    )
                ),
        ];
        int noteSamples = notes.Max(note => note.Length) / width + 1;

        var bytes = new List<byte>();
        WriteHeader(bytes, records, noteSamples, hasGaps: starts[^1] - starts[0] != records - 1);
        for (int record = 0; record < records; record++)
        {
            foreach (EdfChannel channel in Channels)
            {
                int rate = channel.Rate ?? Rate;
                for (int sample = record * rate; sample < (record + 1) * rate; sample++)
                    bytes.AddRange(BitConverter.GetBytes((int)Math.Round(channel.Values[sample] / channel.Step))[..width]);
            }
            bytes.AddRange([.. notes[record], .. new byte[noteSamples * width - notes[record].Length]]);
        }
        return [.. bytes];
    }

    private void WriteHeader(List<byte> bytes, int records, int noteSamples, bool hasGaps)
    {
        void Put(object value, int width) =>
            bytes.AddRange(
                (value as byte[] ?? Encoding.Latin1.GetBytes(Invariant($"{value}")))
                    .Concat(Enumerable.Repeat((byte)' ', width))
                    .Take(width)
            );
        string kind = IsBdf ? "BDF" : "EDF";
        int top = IsBdf ? 8_000_000 : 32_000;
        EdfChannel[] all = [.. Channels, new($"{kind} Annotations", []) { Unit = [], Rate = noteSamples }];
        Put(IsBdf ? "\u00FFBIOSEMI" : "0", 8);
        Put("X X X Simulated", 80);
        Put("Startdate X X X X", 80);
        Put("01.01.0000.00.00", 16);
        Put(256 * (all.Length + 1), 8);
        Put(kind + (hasGaps ? "+D" : "+C"), 44);
        Put(StatedRecords ?? records, 8);
        Put(1, 8);
        Put(all.Length, 4);
        (Func<EdfChannel, object> Value, int Width)[] fields =
        [
            (channel => channel.Name, 16),
            (_ => "", 80),
            (channel => channel.Unit, 8),
            (channel => -top * (decimal)channel.Step, 8),
            (channel => top * (decimal)channel.Step, 8),
            (_ => -top, 8),
            (_ => top, 8),
            (_ => "", 80),
            (channel => channel.Rate ?? Rate, 8),
            (_ => "", 32),
        ];
        foreach (var (value, width) in fields)
            Array.ForEach(all, channel => Put(value(channel), width));
    }
}
