namespace ScaCsp.MLNet.IO;

/// <summary>BNCI Horizon 2020: data holds runs, each with X (samples × channels), trial, y, fs, classes and artifacts.</summary>
internal static class BnciLayout
{
    private static readonly string[] RunFields = ["X", "trial", "y", "fs"];

    // The files say neither what their channels are nor when the cue comes. Each data set has a shape of its own.
    private static readonly DataSet[] DataSets =
    [
        new("001-2014", 25, 250, CueSeconds: 2, HasGdfTwin: true)
        {
            Names = "Fz FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4 P1 Pz P2 POz EOG1 EOG2 EOG3",
        },
        new("002-2014", 15, 512, CueSeconds: 3),
        new("004-2014", 6, 250, CueSeconds: 3, HasGdfTwin: true) { Names = "C3 Cz C4 EOG1 EOG2 EOG3" },
        new("001-2015", 13, 512, CueSeconds: 0) { Names = "FC3 FCz FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CPz CP4" },
        new("004-2015", 30, 256, CueSeconds: 3)
        {
            Names = "AFz F7 F3 Fz F4 F8 FC3 FCz FC4 T3 C3 Cz C4 T4 CP3 CPz CP4 P7 P5 P3 P1 Pz P2 P4 P6 P8 PO3 PO4 O1 O2",
        },
    ];

    public static FileContent? Read(MatlabReader reader, MatValue variables)
    {
        if (variables["data"].Items.FirstOrDefault()?.Has(RunFields) != true)
            return null;
        MatValue[] runs = [.. variables["data"].Items];
        MatNumbers[] matrices = [.. runs.Select((run, index) => reader.Matrix(run["X"], Name(index, "X")))];
        double rate = reader.Rate(runs[0]["fs"], Name(0, "fs"));
        int channels = matrices[0].Shape[1];
        DataSet? known = Array.Find(DataSets, set => set.Channels == channels && set.Rate == rate);
        if (known is null)
        {
            reader.Recording.Warn(
                ReadFindings.EventTimes,
                $"this BNCI data set is not one that we know, so its events are where `trial` points. If the cue comes later, "
                    + $"move {Setting.Of("WindowEnd", words: "the window")} by as much."
            );
        }
        long first = 0;
        foreach (var (index, run) in runs.Index())
        {
            if (matrices[index].Shape[1] != channels || run["fs"].Number != rate)
                throw reader.File.Error($"run {index + 1} has other channels or another rate than the first. Save it apart.");
            reader.Recording.AddBreak(first / rate);
            AddEvents(reader, run, index, known, first, rate);
            first += matrices[index].Shape[0];
        }
        IEnumerable<string> names = runs[0].Has("channels")
            ? runs[0]["channels"].Labels
            : known?.Names.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        string format = known is null ? "MATLAB (BNCI)" : $"MATLAB (BNCI {known.Name})";
        return reader
            .Source(format, reader.Signals(channels, names, Units.Microvolts, rate), matrices)
            .ToRecording(reader.File, reader.Options, reader.Recording);
    }

    private static string Name(int run, string field) => Invariant($"data{{{run + 1}}}.{field}");

    private static void AddEvents(MatlabReader reader, MatValue run, int index, DataSet? known, long first, double rate)
    {
        double[] starts = reader.Numbers(run["trial"], Name(index, "trial")),
            labels = reader.Numbers(run["y"], Name(index, "y")),
            artifacts = reader.Numbers(run["artifacts"], Name(index, "artifacts"));
        reader.CheckLabels(Name(index, "y"), labels.Length, starts.Length);
        string[] classes = [.. run["classes"].Labels.Take(MatFile.MostFields)];
        foreach (var (trial, code) in labels.Index())
        {
            double cue = starts[trial] - 1 + (known?.CueSeconds ?? 0) * rate;
            // A cue past the end of its run must not land in the next one.
            double onset = cue >= 0 && cue < run["X"].Shape[0] ? (first + cue) / rate : double.NaN;
            RecordingEvent item = ClassCue.At(onset, code, classes.ElementAtOrDefault((int)code - 1));
            reader.Recording.AddEvent(known is { HasGdfTwin: true } ? item with { Alias = GdfCodes.Cue(code) } : item);
            if (artifacts.ElementAtOrDefault(trial) > 0)
                reader.Recording.AddEvent(ClassCue.Rejection(onset));
        }
    }

    /// <summary>A data set that is also published as GDF answers to the codes of those files.</summary>
    private sealed record DataSet(string Name, int Channels, double Rate, double CueSeconds, bool HasGdfTwin = false)
    {
        public string Names { get; init; } = "";
    }
}
