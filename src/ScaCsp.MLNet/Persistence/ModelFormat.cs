using System.Security.Cryptography;

namespace ScaCsp.MLNet.Persistence;

/// <summary>
/// A transformer's bytes inside a model: version, length, payload, SHA-256. docs/model-format.md has the payloads.
/// </summary>
internal static class ModelFormat
{
    public const int Version = 1;

    public static void Write(BinaryWriter output, TrialTransformer transformer)
    {
        using var payload = new MemoryStream();
        using (var writer = new ModelWriter(payload))
        {
            writer.Write(transformer.FormatName);
            writer.Write(transformer.Columns.Output);
            writer.Write(transformer.Columns.Input);
            writer.WriteLayout(transformer.InputLayout);
            transformer.WriteState(writer);
        }
        byte[] bytes = payload.ToArray();
        output.Write(Version);
        output.Write(bytes.Length);
        output.Write(bytes);
        output.Write(SHA256.HashData(bytes));
    }

    public static TrialTransformer Read(BinaryReader input)
    {
        try
        {
            int version = input.ReadInt32(),
                length = input.ReadInt32();
            if (version > Version)
                throw new InvalidDataException(
                    $"The model has format {version}, but this ScaCsp.MLNet reads up to {Version}. Update the package."
                );
            ModelReader.Check(
                version >= 1 && length >= 0 && length <= input.BaseStream.Length - input.BaseStream.Position,
                "it is cut off"
            );
            byte[] bytes = input.ReadBytes(length);
            ModelReader.Check(
                input.ReadBytes(SHA256.HashSizeInBytes).SequenceEqual(SHA256.HashData(bytes)),
                "its checksum is wrong"
            );
            using var reader = new ModelReader(new MemoryStream(bytes));
            TrialTransformer transformer = ReadPayload(reader);
            ModelReader.Check(reader.BaseStream.Position == length, "it has bytes left over");
            return transformer;
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException or ArgumentException)
        {
            throw ModelReader.Damaged(error.Message, error);
        }
    }

    private static TrialTransformer ReadPayload(ModelReader reader)
    {
        string name = reader.ReadText();
        var columns = new ColumnNames(reader.ReadText(), reader.ReadText());
        TrialLayout layout = reader.ReadLayout();
        ModelReader.Check(layout.Bands.Count > 0 == (name == FilterBankScaCspTransformer.Name), "its bands do not fit its kind");
        return name switch
        {
            BandPassTransformer.Name => BandPassTransformer.Read(reader, columns, layout),
            CovarianceTransformer.Name => CovarianceTransformer.Read(reader, columns, layout),
            AlignmentTransformer.Name => AlignmentTransformer.Read(reader, columns, layout),
            ScaCspTransformer.Name => ScaCspTransformer.Read(reader, columns, layout),
            CspTransformer.Name => CspTransformer.Read(reader, columns, layout),
            CspEnsembleTransformer.Name => CspEnsembleTransformer.Read(reader, columns, layout),
            FilterBankScaCspTransformer.Name => FilterBankScaCspTransformer.Read(reader, columns, layout),
            _ => throw new InvalidDataException(
                $"The model has a '{name}' step, which this ScaCsp.MLNet does not know. Update the package."
            ),
        };
    }
}
