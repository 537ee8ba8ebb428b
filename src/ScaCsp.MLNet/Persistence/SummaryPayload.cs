namespace ScaCsp.MLNet.Persistence;

/// <summary>Writes and reads a <see cref="SignalSummary"/>, as docs/model-format.md describes it.</summary>
internal static class SummaryPayload
{
    /// <summary>Stands in the place of a step's name, before the summary and then the step.</summary>
    public const string Name = "Summarised";

    public static void Write(ModelWriter writer, SignalSummary summary)
    {
        writer.Write(summary.Variances.Length);
        writer.WriteNumbers([.. summary.Variances, .. summary.ChannelLimits, summary.GainLimit]);
        writer.WriteNumbers([
            summary.Roughness.Trained,
            summary.Roughness.Noise,
            summary.Coupling.Trained,
            summary.Coupling.Noise,
        ]);
        writer.Write(summary.SumsToZero);
        writer.WriteNumbers(summary.Fingerprint.Whitener.Select(weight => (double)weight));
        writer.WriteList(
            summary.Marks,
            marks =>
                writer.WriteList(
                    marks,
                    mark =>
                    {
                        writer.Write(mark.Sample);
                        writer.Write((ulong)(mark.Signs >> 64));
                        writer.Write((ulong)(mark.Signs & ulong.MaxValue));
                    }
                )
        );
    }

    public static SignalSummary Read(ModelReader reader)
    {
        int channels = reader.ReadInt(1, Limits.Channels);
        FingerprintMark ReadMark() => new(reader.ReadInt32(), new UInt128(reader.ReadUInt64(), reader.ReadUInt64()));
        return new SignalSummary
        {
            Variances = reader.ReadNumbers(channels),
            ChannelLimits = reader.ReadNumbers(channels),
            GainLimit = reader.ReadFinite(),
            Roughness = new(reader.ReadFinite(), reader.ReadFinite()),
            Coupling = new(reader.ReadFinite(), reader.ReadFinite()),
            SumsToZero = reader.ReadBoolean(),
            Fingerprint = new([.. reader.ReadNumbers(Fingerprint.Order + 1).Select(weight => (float)weight)]),
            Marks = reader.ReadList(() => reader.ReadList(ReadMark)),
        };
    }
}
