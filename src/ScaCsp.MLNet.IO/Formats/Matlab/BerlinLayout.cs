namespace ScaCsp.MLNet.IO;

/// <summary>
/// The Berlin sets of BCI Competitions III (IVa to IVc) and IV (1): cnt (samples × channels), the cues in mrk, the rest in nfo.
/// </summary>
internal static class BerlinLayout
{
    // The documentation gives microvolts as 0.1 * double(cnt).
    private const double MicrovoltsPerStep = 0.1;
    private const double TrueLabelRate = 1000;

    public static FileContent? Read(MatlabReader reader, MatValue variables)
    {
        if (!variables.Has("cnt", "nfo"))
            return null;
        MatValue info = variables["nfo"],
            markers = variables["mrk"];
        MatNumbers samples = reader.Matrix(variables["cnt"], "cnt");
        double rate = reader.Rate(info["fs"], "nfo.fs");
        string[] classes =
        [
            .. (markers.Has("className") ? markers["className"] : info["classes"]).Labels.Take(MatFile.MostFields),
        ];
        if (markers.Has("pos"))
            AddCues(reader, markers, classes, rate);
        else
            AddTrueLabels(reader, classes, samples.Shape[0] / rate);
        Signal[] signals =
        [
            .. reader
                .Signals(samples.Shape[1], info["clab"].Labels, Units.Microvolts, rate)
                .Select(signal => signal with { Gain = samples.IsInteger ? MicrovoltsPerStep : 1 }),
        ];
        return reader.Source("MATLAB (BBCI)", signals, [samples]).ToRecording(reader.File, reader.Options, reader.Recording);
    }

    private static void AddCues(MatlabReader reader, MatValue markers, string[] classes, double rate)
    {
        double[] positions = reader.Numbers(markers["pos"], "mrk.pos");
        double[] codes = markers.Has("y") ? reader.Numbers(markers["y"], "mrk.y") : [.. positions.Select(_ => double.NaN)];
        reader.CheckLabels("mrk.y", codes.Length, positions.Length);
        bool isSigned = codes.Contains(-1);
        foreach (var (position, code) in positions.Zip(codes))
        {
            string? name = isSigned ? SignedClass(classes, code) : classes.ElementAtOrDefault((int)code - 1);
            reader.Recording.AddEvent(ClassCue.At((position - 1) / rate, code, name));
        }
    }

    private static string? SignedClass(string[] classes, double code) =>
        code is -1 or 1 ? classes.ElementAtOrDefault(code < 0 ? 0 : 1) : null;

    /// <summary>The evaluation files have no cues. Their true labels were published apart, one for each millisecond.</summary>
    private static void AddTrueLabels(MatlabReader reader, string[] classes, double seconds)
    {
        string stem = Path.GetFileNameWithoutExtension(reader.File.Path)
                .Replace("_1000Hz", "", StringComparison.OrdinalIgnoreCase),
            name = $"{stem}_1000Hz_true_y.mat";
        if (SideFiles.Beside(reader.File.Path, name) is not { } path)
        {
            reader.Recording.Warn(
                ReadFindings.SideFile,
                $"it has no cues. For BCI Competition IV, put its true labels beside it as {name}."
            );
            return;
        }
        using var file = InputFile.Open(path, reader.File.Cancellation);
        if (
            MatFile.Open(file, FileLimits.SideFileBytes)["true_y"] is not MatNumbers codes
            || Math.Abs(codes.Count / TrueLabelRate - seconds) > 1
        )
            throw file.Error($"it has no true_y with a label for each millisecond of {seconds:0.#} s. Use that person's file.");
        for (int start = 0, end = 1; end <= codes.Count; end++)
        {
            double code = codes.At(start);
            if (end < codes.Count && codes.At(end).Equals(code))
                continue;
            // 0 is rest, which the calibration files have no cue for, and NaN a transition.
            if (code is -1 or 1)
            {
                RecordingEvent cue = ClassCue.At(start / TrueLabelRate, code, SignedClass(classes, code));
                reader.Recording.AddEvent(cue with { Duration = (end - start) / TrueLabelRate, Role = EventRole.Block });
            }
            start = end;
        }
    }
}
