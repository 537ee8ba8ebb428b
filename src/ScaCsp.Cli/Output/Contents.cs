namespace ScaCsp.Cli;

/// <summary>What a file holds, as text and as JSON.</summary>
internal sealed record Contents(string[] Lines, TextTable[] Tables, object Json)
{
    /// <summary>One line, for the list of a folder's files.</summary>
    public string Summary { get; init; } = "";

    public static Contents Of(string folder, (string Path, Contents Contents)[] files) =>
        new(
            [
                $"Folder: {Wording.Count(files.Length, "file")}",
                .. files.Select(file => $"{Path.GetRelativePath(folder, file.Path)}: {file.Contents.Summary}"),
            ],
            [],
            new { Format = "folder", Files = files.Select(file => new { file.Path, Contents = file.Contents.Json }) }
        );

    public static Contents Of(IReadOnlyList<LslStreamInfo> streams) =>
        new(
            [
                streams.Count > 0
                    ? $"Streams: {streams.Count}"
                    : "Streams: none. Start the headset's own program, and switch on its Lab Streaming Layer output.",
            ],
            [
                new(
                    ["Name", "Type", "Host", "Id", "Channels", "Rate (Hz)"],
                    streams.Select(own =>
                        new[] { own.Name, own.Type, own.Host, own.Id, $"{own.Channels}", $"{own.SampleRate:0.###}" }
                    ),
                    WordColumns: 4
                ),
            ],
            new { Format = "lsl", Streams = streams }
        );

    public static Contents Of(Recording recording)
    {
        IReadOnlyList<ChannelProblem> problems = ChannelQuality.Check(recording);
        string[] bad = [.. recording.BadChannels.Select(index => recording.Channels[index].Name)];
        string events = PlainText.List(recording.Events.CountBy(item => item.Label).Select(kind => $"{kind.Key}: {kind.Value}"));
        var channels = recording
            .Channels.Select(channel => new
            {
                channel.Name,
                channel.Unit,
                Std = channel.StandardDeviation(),
                Kind = channel.Kind.ToString().ToLowerInvariant(),
            })
            .ToArray();
        string[] lines =
        [
            $"Format: {recording.Format}",
            $"Signals: {Wording.Count(channels.Length, "channel")} at {recording.SampleRate:0.###} Hz, "
                + $"{recording.Samples} samples ({recording.Samples / recording.SampleRate:0.###} s)",
            $"Events: {recording.Events.Count}",
            $"Gaps: {recording.Discontinuities.Count}",
            .. recording
                .LeftOut.GroupBy(channel => channel.Reason, channel => channel.Name)
                .Select(names => $"Left out: {PlainText.List(names)} ({names.Key})"),
            .. bad.Length > 0 ? [$"Marked bad: {PlainText.List(bad)}"] : (string[])[],
            .. LinesOf(problems),
        ];
        TextTable[] tables =
        [
            new(
                ["Channel", "Kind", "Unit", "Std"],
                channels.Select(channel => new[] { channel.Name, channel.Kind, channel.Unit, $"{channel.Std:G4}" }),
                WordColumns: 3
            ),
            new(
                ["Event", "Count", "First (s)"],
                recording
                    .Events.GroupBy(item => item.Label)
                    .OrderBy(same => same.Key, StringComparer.Ordinal)
                    .Select(same => new[] { same.Key, $"{same.Count()}", $"{same.First().Onset:0.000}" })
            ),
        ];
        return new(
            lines,
            tables,
            new
            {
                recording.SampleRate,
                recording.Samples,
                Channels = channels,
                Events = recording.Events.Select(item => new { item.Onset, item.Label }),
                recording.Format,
                recording.LeftOut,
                Problems = JsonOf(problems),
            }
        )
        {
            Summary =
                $"{Wording.Count(recording.Channels.Count(channel => channel.Kind == ChannelKind.Eeg), "EEG channel")} at "
                + $"{recording.SampleRate:0.###} Hz, {recording.Samples / recording.SampleRate:0.#} s, "
                + $"{Wording.Count(recording.Events.Count, "event")}{(events.Length > 0 ? $" ({events})" : "")}"
                + SummaryOf(problems),
        };
    }

    public static Contents Of(TrialSet archive, string extension)
    {
        IReadOnlyList<ChannelProblem> problems = ChannelQuality.Check(archive);
        var (format, name) = extension switch
        {
            ".npy" => ("npy", "NumPy array"),
            ".mat" => ("mat", "MATLAB array"),
            _ => ("npz", "NumPy archive"),
        };
        string shape = TrialSummary.Shape(archive.Layout);
        return new(
            [
                $"Format: {name}",
                $"Holds: {TrialSummary.Counts(archive)}",
                $"Trials: {shape}",
                .. archive.Layout.ChannelNames is [_, ..] names ? [$"Channels: {string.Join(", ", names)}"] : (string[])[],
                .. LinesOf(problems),
            ],
            [],
            new
            {
                Format = format,
                Trials = archive.Trials.Count,
                archive.Layout.IsCovariance,
                archive.Layout.SampleRate,
                archive.Layout.Samples,
                archive.Layout.WindowStart,
                Channels = ChannelsOf(archive.Layout),
                Classes = archive.Trials.ClassSizes().Select(size => new { Name = size.Key, Trials = size.Value }),
                Problems = JsonOf(problems),
            }
        )
        {
            Summary = $"{Wording.Count(archive.Trials.Count, "trial")}, {shape}{SummaryOf(problems)}",
        };
    }

    public static Contents Of(SavedModel model)
    {
        BandPassTransformer? bandPass = model.Pipeline.FindStep<BandPassTransformer>();
        SpatialFilterTransformer? spatial = model.Pipeline.FindStep<SpatialFilterTransformer>();
        ControlTransformer? control = model.Pipeline.FindStep<ControlTransformer>();
        var (bands, causal) = (bandPass?.Bands ?? [], bandPass?.IsCausal ?? false);
        var filters = (spatial?.FilterNames ?? [])
            .Select(
                (name, index) =>
                    new
                    {
                        Name = name,
                        Eigenvalue = spatial!.Eigenvalues[index],
                        Pattern = spatial.Patterns[index],
                    }
            )
            .ToArray();
        string[] lines =
        [
            "Format: ML.NET model",
            $"Classes: {string.Join(", ", model.Classes.DefaultIfEmpty("none"))}",
            $"Events: {FlagNames.In(model.Selection?.Describe() ?? "not stored", command: null)}",
            $"Trials: {TrialSummary.Shape(model.Layout)}; {TrialSummary.Filter(bands, causal)}",
            $"Channels: {string.Join(", ", model.Layout.NamesOrNumbers())}",
            .. AlignmentNotes.Describe(model.Alignment),
            control is null
                ? $"Filters: {filters.Length}{(spatial is null ? "" : $", from data of rank {spatial.Rank}")}"
                : $"Continuous control: a threshold of {control.Threshold:0.000}, for efforts of {control.Model.Effort:0.#} s",
        ];
        return new(
            lines,
            spatial is null ? [] : [FittedFilters.Eigenvalues(spatial)],
            new
            {
                Format = "model",
                model.Classes,
                model.Layout.IsCovariance,
                model.Layout.SampleRate,
                Samples = model.Layout.WindowSamples,
                model.Layout.WindowStart,
                WindowOffset = model.Layout is { WindowStart: not null, SampleRate: { } rate }
                    ? TrialWindow.Of(model.Layout).InSamples(rate).Offset
                    : (double?)null,
                model.Layout.MarginBefore,
                model.Layout.MarginAfter,
                InputSamples = model.Layout.Samples,
                control?.Threshold,
                Channels = ChannelsOf(model.Layout),
                Bands = bands,
                Causal = causal,
                Alignment = AlignmentNotes.Name(model.Alignment),
                EventSelection = model.Selection,
                spatial?.Rank,
                Filters = filters,
            }
        );
    }

    private static IEnumerable<string> LinesOf(IEnumerable<ChannelProblem> problems) =>
        problems
            .GroupBy(problem => problem.Description, problem => problem.Channel)
            .Select(same => $"Poor signal: {PlainText.List(same)} ({same.Key})");

    private static string SummaryOf(IReadOnlyList<ChannelProblem> problems) =>
        problems.Count > 0 ? $"; poor signal in {PlainText.List(problems.Select(problem => problem.Channel))}" : "";

    private static IEnumerable<object> JsonOf(IEnumerable<ChannelProblem> problems) =>
        problems.Select(problem => new
        {
            problem.Channel,
            Fault = problem.Fault.ToString().ToLowerInvariant(),
            problem.Description,
        });

    private static IEnumerable<object> ChannelsOf(TrialLayout layout) =>
        layout.NamesOrNumbers().Select(name => new { Name = name });
}
