using Google.Protobuf;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// A field of a protocol buffer. The converter's own message types are internal, so its output is edited as fields.
/// </summary>
internal sealed record ProtoField(int Number, ByteString? Bytes, long Value = 0)
{
    public static ProtoField Text(int number, string text) => new(number, ByteString.CopyFromUtf8(text));

    /// <summary>Only for messages that hold no floating-point field.</summary>
    public static List<ProtoField> Parse(ByteString message)
    {
        var fields = new List<ProtoField>();
        using var input = new CodedInputStream(message.ToByteArray());
        for (uint tag; (tag = input.ReadTag()) != 0;)
        {
            int number = WireFormat.GetTagFieldNumber(tag);
            bool isNumber = WireFormat.GetTagWireType(tag) == WireFormat.WireType.Varint;
            fields.Add(isNumber ? new(number, null, input.ReadInt64()) : new(number, input.ReadBytes()));
        }
        return fields;
    }

    public static ByteString Join(IEnumerable<ProtoField> fields)
    {
        using var message = new MemoryStream();
        using (var output = new CodedOutputStream(message, leaveOpen: true))
        {
            foreach (var (number, bytes, value) in fields)
            {
                output.WriteTag(number, bytes is null ? WireFormat.WireType.Varint : WireFormat.WireType.LengthDelimited);
                if (bytes is null)
                    output.WriteInt64(value);
                else
                    output.WriteBytes(bytes);
            }
        }
        return ByteString.CopyFrom(message.ToArray());
    }

    /// <summary>The fields of this number in the message that this field holds.</summary>
    public IEnumerable<ProtoField> Children(int number) => Parse(Bytes!).Where(field => field.Number == number);

    /// <summary>With a change to each message that lies along a path of field numbers.</summary>
    public ProtoField Changed(int[] path, Func<ProtoField, ProtoField> change) =>
        path is [var first, .. var rest]
            ? this with
            {
                Bytes = Join(Parse(Bytes!).Select(field => field.Number == first ? field.Changed(rest, change) : field)),
            }
            : change(this);
}
