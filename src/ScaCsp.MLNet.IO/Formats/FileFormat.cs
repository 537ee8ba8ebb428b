namespace ScaCsp.MLNet.IO;

/// <summary>Whether a file is in a format, judged by its first bytes, of which there is at least one, or by its name.</summary>
internal delegate bool Signature(InputFile file, ReadOnlySpan<byte> start);

/// <summary>A format that can be read.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Extensions">How the names of its main files end, in lower case. Only folders are searched by these.</param>
/// <param name="Signature">How a file is recognised.</param>
/// <param name="Read">Its reader.</param>
internal sealed record FileFormat(
    string Name,
    string[] Extensions,
    Signature Signature,
    Func<InputFile, ReadOptions, FileContent> Read
)
{
    /// <summary>The extensions of the files that are read together with a main file of the same name.</summary>
    public string[] SideExtensions { get; init; } = [];

    /// <summary>Whether the file at a path, although it is named as a main file, only holds something for another.</summary>
    public Func<string, bool>? ServesAnother { get; init; }
}
