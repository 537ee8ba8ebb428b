using System.IO.Compression;

namespace ScaCsp.Cli;

/// <summary>Knows by their content the kinds of file that the tool writes, the only ones that it may replace.</summary>
internal static class ToolOutputs
{
    // A report's title comes after a few fixed lines.
    private const int HeadLength = 1024;

    /// <summary>Whether the file is absent or empty, or is a model, an export or a report.</summary>
    public static bool MayReplace(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
            return true;
        try
        {
            // A pipe has no length either, and opening it would wait for a writer.
            if ((file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).Length == 0)
                return true;
            using FileStream content = FileIdentity.Open(path);
            Span<byte> head = stackalloc byte[HeadLength];
            head = head[..content.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false)];
            return IsReport(head) || IsExport(head) || (head.StartsWith("PK"u8) && IsModel(content));
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static bool IsReport(ReadOnlySpan<byte> head) =>
        head.StartsWith("<!DOCTYPE html>"u8) && head.IndexOf("<title>scacsp "u8) >= 0;

    // In onnx.proto, field 1 is the version and field 2 the producer's name.
    private static bool IsExport(ReadOnlySpan<byte> head) =>
        head is [0x08, _, 0x12, 6, .. var rest] && rest.StartsWith("ML.NET"u8);

    private static bool IsModel(Stream content)
    {
        using var zip = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Any(entry => entry.FullName.Replace('\\', '/') == "TransformerChain/Model.key");
    }
}
