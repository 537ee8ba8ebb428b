namespace ScaCsp.MLNet.IO;

/// <summary>The trials of an archive, which are cut already, and at most need resampling and cropping.</summary>
internal sealed class ArchiveTrials
{
    private readonly string _path;
    private readonly TrialArchive _archive;
    private readonly TrialOptions _options;
    private readonly List<Finding> _findings;
    private readonly int[] _channels;
    private readonly Resampler? _resampler;

    // The sample of a stored trial at which the layout's first one lies. It is negative if a margin must be reflected.
    private int _first;

    /// <summary>Checks the archive against the layout so far, if there is one, which <paramref name="origin"/> set.</summary>
    public ArchiveTrials(
        string path,
        TrialArchive archive,
        TrialLayout? target,
        string origin,
        TrialOptions options,
        List<Finding> findings
    )
    {
        (_path, _archive, _options, _findings) = (path, archive, options, findings);
        WarnOfOddities();
        (_channels, IReadOnlyList<string> names) = ChooseChannels(target);
        double? rate = options.SampleRate ?? archive.SampleRate;
        if (options.Resample is { } newRate && newRate != rate && (target is null || rate is not null))
            (_resampler, rate) = (ResamplerFrom(rate, newRate), newRate);
        RecordingLayout.CheckRate(path, rate, target, origin);
        var own = new TrialLayout
        {
            Channels = _channels.Length,
            Samples = archive.IsCovariance
                ? 0
                : (int)Math.Min(_resampler?.Position(archive.Columns) ?? archive.Columns, int.MaxValue),
            IsCovariance = archive.IsCovariance,
            ChannelNames = names,
            SampleRate = rate,
            WindowStart = rate is null ? null : archive.Start,
        };
        own.Validate();
        Layout = target is null ? Windowed(own) : FittedTo(target, own, origin);
    }

    public TrialLayout Layout { get; }

    public IEnumerable<string> Labels => _archive.Labels ?? Enumerable.Repeat("", _archive.Count);

    /// <summary>An .npz that says nothing of time is never cropped: it is whatever its author cut.</summary>
    private bool MayCrop =>
        !_archive.IsCovariance
        && ((_archive.Start ?? _archive.SampleRate) is not null || !_path.EndsWith(".npz", StringComparison.OrdinalIgnoreCase));

    /// <summary>Trials with NaN are kept: a pipeline then refuses to train on them, and gives them no class.</summary>
    public List<Trial> Read(SourceFile file, List<Cue> cues, CancellationToken cancellation)
    {
        var trials = new List<Trial>();
        var broken = new List<string>();
        foreach (Cue cue in cues)
        {
            cancellation.ThrowIfCancellationRequested();
            float[] values = Arranged(_archive.Matrix(cue.Index));
            trials.Add(new Trial(values, new(file, cue.Index, file.HasOneClass && _archive.Count == 1), cue, onset: null));
            if (!Array.TrueForAll(values, float.IsFinite))
                broken.Add($"{_archive.Name}[{cue.Index}]");
        }
        if (broken.Count > 0)
            _findings.Add(
                ReadFindings.MissingValues.At(
                    _path,
                    $"NaN or infinity in {Wording.Count(broken.Count, "trial")}: {Wording.List(broken)}."
                )
            );
        return trials;
    }

    private static string Describe(TrialLayout layout) =>
        layout.IsCovariance
            ? $"covariances of {layout.Channels} channels"
            : $"trials of {layout.Channels} channels × {layout.Samples} samples"
                + (layout.Samples > layout.WindowSamples ? ", margins for a band-pass included" : "");

    private void WarnOfOddities()
    {
        _findings.AddRange(_archive.Findings);
        if (_archive.Channels > _archive.Columns)
        {
            _findings.Add(
                ColumnFindings.Transposed.At(
                    _path,
                    $"{_archive.Name} has {_archive.Channels} channels of only {_archive.Columns} samples, so its axes are "
                        + "probably swapped. It must be trials × channels × samples: in NumPy, save X.transpose(0, 2, 1)."
                )
            );
        }
        if (_options.SampleRate is { } given && _archive.SampleRate is { } stated && Math.Abs(given - stated) > 1e-3 * stated)
            _findings.Add(ReadFindings.Rate.At(_path, $"read at {given} Hz, although it states {stated} Hz."));
    }

    private (int[] Channels, IReadOnlyList<string> Names) ChooseChannels(TrialLayout? target)
    {
        int[] numbers = [.. Enumerable.Range(1, _archive.Channels)];
        bool is2a = _options.Dataset == Dataset.BciIV2a && numbers.Length == KnownDatasets.BciIV2aChannels.Count;
        IReadOnlyList<string> names = is2a ? KnownDatasets.BciIV2aChannels : _archive.ChannelNames,
            numbered = [.. numbers.Select(number => TextDecoding.Label(number))],
            available = names.Count > 0 ? names : numbered;
        // Channels without names can only be taken in their order.
        bool matchesTarget =
            target is { ChannelNames.Count: > 0 }
            && (_archive.ChannelNames.Count > 0 || ChannelChoice.HasAll(target.ChannelNames, available));
        IReadOnlyList<string>? wanted = matchesTarget ? target!.ChannelNames : _options.Channels;
        int[] codes = wanted is null && target is null ? ArchiveCodes.Find(_archive) : [];
        if (codes.Length > 0)
            _findings.Add(
                TrialFindings.ChannelsLeftOut.At(
                    _path,
                    $"left out channel {Wording.List(codes.Select(index => available[index]))} (only codes, not EEG)."
                )
            );
        int[] chosen = wanted is null
            ? [.. Enumerable.Range(0, numbers.Length).Except(codes)]
            : ChannelNumbers.Match(_path, wanted, available, numbers, []);
        return (chosen, wanted is null && codes.Length == 0 ? names : [.. chosen.Select(channel => available[channel])]);
    }

    private Resampler ResamplerFrom(double? rate, double newRate)
    {
        var resample = Setting.Of(nameof(TrialOptions.Resample));
        return _archive.IsCovariance ? throw Errors.Argument($"{_path}: covariances cannot be resampled. Leave {resample} out.")
            : rate is { } known ? new Resampler(_path, known, newRate)
            : throw Errors.Argument($"{_path}: it has no sample rate, so {resample} needs {Setting.Of("SampleRate")} too.");
    }

    private TrialLayout Windowed(TrialLayout own)
    {
        if (!_options.HasWindow)
            return own;
        if (!MayCrop || own.SampleRate is not { } rate)
        {
            Notice reason =
                own.IsCovariance ? "covariances have no samples to crop"
                : MayCrop ? (Notice)$"its sample rate is not known{Setting.Hint(nameof(TrialOptions.SampleRate))}"
                : "its trials are already cut. To crop them, save rate and tmin with them";
            _findings.Add(
                MethodFindings.NoEffect.At(
                    _path,
                    $"{Setting.Of(nameof(TrialOptions.WindowEnd), words: "the window")} has no effect, as {reason}."
                )
            );
            return own;
        }
        double length = Math.Round((_options.WindowEnd - _options.WindowStart) * rate);
        int before = Locate(own, _options.WindowStart, length, rate),
            window = (int)length;
        TrialLayout layout = own with { WindowStart = _options.WindowStart };
        if (_options.Margin > 0)
            return layout with { MarginBefore = before, MarginAfter = own.Samples - before - window };
        _first = before;
        return layout with { Samples = window };
    }

    private TrialLayout FittedTo(TrialLayout target, TrialLayout own, string origin)
    {
        bool isAlike = Describe(target with { MarginBefore = 0, MarginAfter = 0 }) == Describe(own);
        if (
            MayCrop
            && target is { IsCovariance: false, WindowStart: { } start, SampleRate: { } rate }
            && target.Channels == own.Channels
            && (_archive.Start is not null || !isAlike)
        )
            _first = Locate(own, start, target.WindowSamples, rate) - target.MarginBefore;
        else if (!isAlike || (!MayCrop && target.WindowSamples < target.Samples))
        {
            Notice remedy = _archive.IsRaw
                ? (Notice)$"Give the sample rate{Setting.With(nameof(TrialOptions.SampleRate))}, and they are cut alike."
                : "Use data that was prepared in the same way.";
            throw Errors.Argument($"{_path}: it holds {Describe(own)}, but {origin} has {Describe(target)}. {remedy}");
        }
        return target;
    }

    /// <summary>The sample at which a window starts.</summary>
    private int Locate(TrialLayout own, double start, double length, double rate)
    {
        if (_archive.Start is null)
            _findings.Add(
                TrialFindings.WindowAssumed.At(
                    _path,
                    "it does not say when its trials start (tmin), so the window counts from their first sample."
                )
            );
        double origin = _archive.Start ?? 0,
            first = Math.Round(start * rate) - Math.Round(origin * rate);
        return first >= 0 && length >= 2 && first + length <= own.Samples
            ? (int)first
            : throw Errors.Argument(
                $"{_path}: {Epochs.Misfit(start, start + length / rate, origin, origin + own.Samples / rate)}"
            );
    }

    private float[] Arranged(float[] matrix)
    {
        int width = _archive.Columns,
            length = Layout.RowLength;
        float[] values = new float[_channels.Length * length];
        foreach (var (index, channel) in _channels.Index())
        {
            ReadOnlySpan<float> row = matrix.AsSpan(channel * width, width);
            Span<float> target = values.AsSpan(index * length, length);
            if (_archive.IsCovariance)
            {
                for (int column = 0; column < length; column++)
                    target[column] = row[_channels[column]];
                continue;
            }
            row = _resampler is null ? row : _resampler.Apply(row, [0, width]);
            OddReflection.Place(row, _first, target);
        }
        return values;
    }
}
