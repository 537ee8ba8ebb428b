namespace ScaCsp.MLNet.IO;

/// <summary>The trials of an archive, which need no cutting.</summary>
internal sealed class ArchiveTrials
{
    private readonly string _path;
    private readonly TrialArchive _archive;
    private readonly int[]? _channels;

    /// <summary>Checks the archive against the layout so far, if there is one, which <paramref name="origin"/> set.</summary>
    public ArchiveTrials(string path, TrialArchive archive, TrialLayout? target, string origin, TrialOptions options)
    {
        (_path, _archive) = (path, archive);
        int channels = archive.Channels;
        IReadOnlyList<string> names =
            options.Dataset == Dataset.BciIV2a && channels == KnownDatasets.BciIV2aChannels.Count
                ? KnownDatasets.BciIV2aChannels
                : [];
        // An archive has no channel names, so its channels are chosen by number unless the data set names them.
        IReadOnlyList<string> available =
            names.Count > 0 ? names : [.. Enumerable.Range(1, channels).Select(n => TextDecoding.Label(n))];
        bool hasTargetNames = target is { ChannelNames.Count: > 0 } && ChannelChoice.HasAll(target.ChannelNames, available);
        if ((hasTargetNames ? target!.ChannelNames : options.Channels) is { } wanted)
        {
            _channels = ChannelChoice.Match(path, wanted, available, []);
            names = [.. _channels.Select(channel => available[channel])];
        }
        var own = new TrialLayout
        {
            Channels = _channels?.Length ?? channels,
            Samples = archive.IsCovariance ? 0 : archive.Columns,
            IsCovariance = archive.IsCovariance,
            ChannelNames = names,
            SampleRate = options.SampleRate,
        };
        RecordingLayout.CheckRate(path, options.SampleRate, target, origin);
        if (target is not null && Describe(target) != Describe(own))
        {
            throw new ArgumentException(
                $"{path}: it holds {Describe(own)}, but {origin} has {Describe(target)}. "
                    + "Use data that was prepared in the same way."
            );
        }
        Layout = target ?? own;
    }

    public TrialLayout Layout { get; }

    public IEnumerable<string> Labels => _archive.Labels ?? Enumerable.Repeat("", _archive.Count);

    /// <summary>Trials with NaN are kept: a pipeline then refuses to train on them, and gives them no class.</summary>
    public List<Trial> Read(List<Cue> cues, List<Notice> warnings, CancellationToken cancellation)
    {
        var trials = new List<Trial>();
        var broken = new List<string>();
        foreach (Cue cue in cues)
        {
            cancellation.ThrowIfCancellationRequested();
            float[] values = ChosenChannels(_archive.Matrix(cue.Index));
            trials.Add(new Trial(values, _path, cue.Index, cue, onset: null));
            if (!Array.TrueForAll(values, float.IsFinite))
                broken.Add($"{_archive.Name}[{cue.Index}]");
        }
        if (broken.Count > 0)
            warnings.Add($"{_path}: NaN or infinity in {Wording.Count(broken.Count, "trial")}: {Wording.List(broken)}.");
        return trials;
    }

    private static string Describe(TrialLayout layout) =>
        layout.IsCovariance
            ? $"covariances of {layout.Channels} channels"
            : $"trials of {layout.Channels} channels × {layout.Samples} samples"
                + (layout.Samples > layout.WindowSamples ? ", margins for a band-pass included" : "");

    private float[] ChosenChannels(float[] matrix)
    {
        if (_channels is null)
            return matrix;
        int width = _archive.Columns;
        IEnumerable<int> columns = _archive.IsCovariance ? _channels : Enumerable.Range(0, width);
        return [.. _channels.SelectMany(row => columns.Select(column => matrix[row * width + column]))];
    }
}
