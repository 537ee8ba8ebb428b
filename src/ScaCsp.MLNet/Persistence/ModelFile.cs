using Microsoft.ML;
using ScaCsp.MLNet.Persistence;

namespace ScaCsp.MLNet;

/// <summary>
/// A careful <c>Model.Save</c> and <c>Model.Load</c>. The files are ordinary ML.NET models, so either pair reads the other's.
/// </summary>
public static class ModelFile
{
    /// <summary>
    /// Writes a model with a checksum. The file appears whole or not at all, and an old one survives a failure.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="model">The fitted pipeline.</param>
    /// <param name="inputSchema">The schema of the training data.</param>
    /// <param name="path">The .zip to write.</param>
    public static void Save(MLContext ml, ITransformer model, DataViewSchema inputSchema, string path)
    {
        ArgumentNullException.ThrowIfNull(ml);
        WholeFile.Check(path, ".zip");
        using var zip = new MemoryStream();
        ml.Model.Save(model, inputSchema, zip);
        ModelArchive.Seal(zip);
        WholeFile.Write(path, ".zip", zip);
    }

    /// <summary>Checks a model file's size and checksums, then loads it.</summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="path">The .zip to read.</param>
    /// <exception cref="InvalidDataException">The file is no model, is damaged, or has a newer format.</exception>
    public static ITransformer Load(MLContext ml, string path) => Load(ml, path, out _);

    internal static ITransformer Load(MLContext ml, string path, out DataViewSchema? inputSchema)
    {
        ArgumentNullException.ThrowIfNull(ml);
        using FileStream file = File.OpenRead(path);
        try
        {
            ModelArchive.Verify(file);
            file.Position = 0;
            return ml.Model.Load(file, out inputSchema);
        }
        catch (Exception error)
        {
            // ML.NET wraps a loader's error in several of its own.
            Exception cause = error;
            while (cause is not InvalidDataException && cause.InnerException is { } inner)
                cause = inner;
            throw new InvalidDataException($"'{path}' cannot be loaded as a model (a whole ML.NET .zip). {cause.Message}", error);
        }
    }
}
