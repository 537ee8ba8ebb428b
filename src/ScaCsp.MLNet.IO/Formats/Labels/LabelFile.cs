namespace ScaCsp.MLNet.IO;

/// <summary>A file with one label for each trial: MATLAB, or text with a label on each line.</summary>
internal static class LabelFile
{
    public static string[] Read(string path, CancellationToken cancellation)
    {
        using var file = InputFile.Open(path, cancellation);
        if (file.Extension == ".mat" || MatFile.Recognises(file, file.Start(MatFile.HeaderBytes)))
            return MatLabels.Read(file);
        byte[] bytes = file.ReadSideFile("label file");
        if (TextDecoding.IsBinary(bytes))
            throw file.Error("this is neither text nor a MATLAB file. Save the labels as text, one on each line.");

        string[] lines =
        [
            .. TextDecoding
                .Lines(bytes)
                .Select(line => line.TrimEnd(',', ';').Trim('"').Trim())
                .Where(line => line is not ("" or ['#' or '%', ..])),
        ];
        bool hasHeader =
            lines.Length > 1
            && (
                lines[0].ToLowerInvariant() is "label" or "labels" or "class" or "classlabel" or "y"
                || (Code(lines[0]) is null && lines.Skip(1).All(line => Code(line) is not null))
            );
        string[] labels = [.. lines.Skip(hasHeader ? 1 : 0).Select(line => Code(line) ?? line)];
        if (labels.FirstOrDefault(label => label.AsSpan().ContainsAny(",;\t")) is { } row)
            throw file.Error($"the line {Wording.Quote(row)} has several columns. Keep only the labels, one on each line.");
        return labels;
    }

    /// <summary>numpy.savetxt writes 1 as 1.000000000000000000e+00.</summary>
    private static string? Code(string line) =>
        !line.Contains(',') && TextDecoding.Number(line) is { } number ? TextDecoding.Label(number) : null;
}
