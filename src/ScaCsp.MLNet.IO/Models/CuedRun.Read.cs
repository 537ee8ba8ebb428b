namespace ScaCsp.MLNet.IO;

// Apart from the rest of the type, because saved models build on that.
public sealed partial record CuedRun
{
    /// <summary>Reads a file's channels and cues as the model's training files were read.</summary>
    /// <param name="model">The model.</param>
    /// <param name="path">A continuous recording, with or without events.</param>
    /// <param name="options">Events and labels, where they are not the model's own.</param>
    /// <exception cref="ArgumentException">The file holds cut trials, or does not fit the model or the options.</exception>
    public static CuedRun Read(SavedModel model, string path, TrialOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        SourceFile? file = null;
        options = (options ?? new()) with { OnSource = source => file = source };
        try
        {
            model.LoadTrials([path], options);
        }
        catch (ArgumentException)
            when (file is not null && options is { Events: null, Dataset: Dataset.None, Classes: null, LabelFiles: null or [] })
        {
            // A recording without trials can still be played.
        }
        return Of(file ?? new SourceFile(path), model.Layout, model.Classes, CancellationToken.None);
    }
}
