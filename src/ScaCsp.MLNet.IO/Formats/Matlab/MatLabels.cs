namespace ScaCsp.MLNet.IO;

/// <summary>A MATLAB file that holds the classes of another file's trials.</summary>
internal static class MatLabels
{
    private const string Variable = "classlabel";
    private const string SaveAgain = $"Save the labels with save(file, '{Variable}', '-v7'), or as text with one on each line.";

    /// <summary>The variable classlabel or true_y or, failing those, the only vector of numbers or of texts.</summary>
    public static string[] Read(InputFile file)
    {
        MatValue variables = MatFile.Open(file, FileLimits.SideFileBytes);
        string name = variables.Fields.FirstOrDefault(field => field is Variable or "true_y") ?? OnlyVector(file, variables);
        MatValue vector = variables[name];
        if (vector is not ((MatNumbers or MatCells) and { IsVector: true }))
            throw file.Error($"{name} is not a vector of real numbers. {SaveAgain}");
        if (vector.Count > FileLimits.Events)
            throw file.Error($"{vector.Count} labels are past the limit of {FileLimits.Events}. Give one label for each trial.");
        string[] labels = [.. vector.Labels];
        // BCI Competition III lists every trial, and says which of them were unlabelled.
        if (variables["test_idx"] is MatNumbers places && places.Count <= labels.Length)
            labels = [.. places.Values.Select(place => labels.ElementAtOrDefault((int)place - 1) ?? "")];
        return Array.IndexOf(labels, "") is >= 0 and int index
            ? throw file.Error($"label {index + 1} is not a number. Use the file with the true labels.")
            : labels;
    }

    /// <summary>Whether there is a vector, and nothing that could hold several channels.</summary>
    public static bool AreAll(MatValue variables) =>
        variables.Fields.All(name => variables[name] is MatText or { Count: 0 } or MatNumbers { IsVector: true })
        && variables.Fields.Any(name => IsList(variables[name]));

    /// <summary>A file that cannot be read is not known to be a label file.</summary>
    public static bool IsLabelFile(string path)
    {
        try
        {
            using var file = InputFile.Open(path, CancellationToken.None);
            return AreAll(MatFile.Open(file, FileLimits.SideFileBytes));
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static bool IsList(MatValue value) => value is (MatNumbers or MatCells) and { IsVector: true, Count: > 1 };

    private static string OnlyVector(InputFile file, MatValue variables) =>
        variables.Fields.Where(name => IsList(variables[name])).ToArray() is [var only]
            ? only
            : throw file.Error(
                $"there is no variable {Variable}, only [{Wording.List(variables.Fields.Select(name => Wording.Quote(name)))}]. "
                    + $"{SaveAgain}"
            );
}
