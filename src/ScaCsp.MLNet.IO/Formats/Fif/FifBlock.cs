namespace ScaCsp.MLNet.IO;

/// <summary>A tag of a FIF file: what it means, how it is stored, and where its bytes are.</summary>
internal readonly record struct FifTag(int Kind, int Type, long Position, int Size);

/// <summary>A block of a FIF file, with the tags that are directly in it.</summary>
internal sealed class FifBlock(int kind, FifBlock? parent)
{
    public int Kind => kind;

    public FifBlock? Parent => parent;

    public List<FifTag> Tags { get; } = [];

    public FifTag? Find(int tagKind) => Tags.FindIndex(tag => tag.Kind == tagKind) is >= 0 and int index ? Tags[index] : null;
}
