using System.Security.Cryptography;

namespace ScaCsp.MLNet.Persistence;

/// <summary>
/// A transformer's bytes inside a model: version, length, payload, SHA-256. docs/model-format.md has the payloads.
/// </summary>
internal static class ModelFormat
{
    public const int Version = 1;

    public static void Write(BinaryWriter output, Action<ModelWriter> writePayload)
    {
        using var payload = new MemoryStream();
        using (var writer = new ModelWriter(payload))
            writePayload(writer);
        byte[] bytes = payload.ToArray();
        output.Write(Version);
        output.Write(bytes.Length);
        output.Write(bytes);
        output.Write(SHA256.HashData(bytes));
    }

    public static T Read<T>(BinaryReader input, Func<ModelReader, T> readPayload)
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
            T step = readPayload(reader);
            ModelReader.Check(reader.BaseStream.Position == length, "it has bytes left over");
            return step;
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException or ArgumentException)
        {
            throw ModelReader.Damaged(error.Message, error);
        }
    }
}
