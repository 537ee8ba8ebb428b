namespace ScaCsp.MLNet.IO;

// Going back to the recordings that the trials were cut from.
public sealed partial class TrialSet
{
    /// <summary>The usual length of a cued effort, in seconds.</summary>
    private const double UsualEffort = 4;

    /// <summary>Past this many seconds a longer window adds little, and its model would be slow to answer.</summary>
    private const double LongestEffort = 10;

    /// <summary>Reads each recording again, whole, on these trials' channels and at their rate. One is read at a time.</summary>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ArgumentException">The trials came already cut.</exception>
    public IEnumerable<CuedRun> ReadRuns(CancellationToken cancellationToken = default)
    {
        string[] classes = [.. Trials.ClassSizes().Select(size => size.Key)];
        return Files.Select(file => CuedRun.Of(file, Layout, classes, cancellationToken));
    }

    /// <summary>
    /// The same trials, cut from 0.5 s after the cue to the end of the <see cref="Trial.Effort"/>, and at most to 10 s. Where the
    /// files do not say when that is, it is taken to be at 4 s, or at the next cue if that comes sooner. The set itself is
    /// returned if its window was given, or if its trials already cover whole files or blocks.
    /// </summary>
    /// <param name="cancellationToken">Stops the reading.</param>
    public TrialSet OverWholeEffort(CancellationToken cancellationToken = default)
    {
        if (HasGivenWindow || Layout is not { IsCovariance: false, SampleRate: { } rate, WindowStart: not null })
            return this;
        if (Trials.Count == 0 || Files.Any(file => file.HasBlocks) || Trials.Any(trial => trial.Source.IsWholeFile))
            return this;
        TrialWindow own = TrialWindow.Of(Layout);
        var (end, reason) = IsPreprocessed ? (own.End, "where the stored trials end") : EffortEnd();
        var window = new TrialWindow(Math.Max(own.Start, TrialWindow.Default.Start), end);
        // A stored trial that is short, or a window that is longer than the effort, is better left as it is.
        if (IsPreprocessed ? window.End - window.Start < 1 || window == own : window.End <= own.End)
            return this;
        int length = (int)window.InSamples(rate).Length;
        TrialLayout layout = Layout with { WindowStart = window.Start, Samples = Layout.Samples - Layout.WindowSamples + length };
        Finding note = TrialFindings.WholeEffort.Create(
            $"The whole effort is taken as {window.Start:0.###} to {window.End:0.###} s after each cue, {reason}. "
                + $"To choose another, give a window{Setting.Hint(nameof(TrialOptions.Window))}."
        );
        TrialSet whole = IsPreprocessed ? WithMarginsAround(window) : CutLike(layout, cancellationToken);
        return whole.With(whole.Layout, whole.Trials, [note]);
    }

    /// <summary>
    /// The same trials, in the same order and groups, with the window and margins of another layout. Where a longer window meets
    /// a gap or the end of its recording, the rest is mirrored as a margin is.
    /// </summary>
    /// <param name="layout">The layout of other trials at this rate, such as the training trials over their whole effort.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="ArgumentException">A trial has no signal in that window.</exception>
    public TrialSet CutLike(TrialLayout layout, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(layout);
        TrialLayout target = Layout with
        {
            WindowStart = layout.WindowStart,
            Samples = layout.Samples,
            MarginBefore = layout.MarginBefore,
            MarginAfter = layout.MarginAfter,
        };
        if (target == Layout)
            return this;
        target.Validate();
        if (Layout is not { IsCovariance: false, WindowStart: not null, SampleRate: { } rate } || layout.WindowStart is null)
            throw new ArgumentException("Trials can only be cut again if both layouts say when their windows start.");
        if (!layout.HasSampleRate(rate))
            throw Errors.Argument($"The trials are sampled at {rate} Hz, but the layout at {layout.SampleRate} Hz.");
        if ((long)Trials.Count * target.ValueCount > FileLimits.Values)
            throw TrialCutter.TooMany(Trials[0].Recording);
        var (cut, findings) = (new Dictionary<Trial, Trial>(), new List<Finding>());
        foreach (var file in Trials.Distinct().GroupBy(trial => trial.Source.File))
        {
            foreach (var (trial, values) in file.Zip(CutAgain(file.Key, [.. file], target, findings, cancellationToken)))
                cut[trial] = trial.WithValues(values);
        }
        return With(target, [.. Trials.Select(trial => cut[trial])], Finding.Merge(findings));
    }

    private IEnumerable<float[]> CutAgain(
        SourceFile file,
        Trial[] trials,
        TrialLayout target,
        List<Finding> findings,
        CancellationToken cancellation
    )
    {
        if (file.Read is null)
            return trials.Select(trial => Shifted(trial, target));
        var (recording, signals) = file.Read(cancellation);
        var cutter = new TrialCutter(recording, signals, target, cancellation);
        float[][] values = cutter.CutAgain([.. trials.Select(trial => trial.Onset!.Value)], out int mirrored);
        if (mirrored > 0)
        {
            Notice problem =
                $"the signal breaks off within the window of {Wording.Count(mirrored, "trial")}, so the rest is mirrored.";
            findings.Add(TrialFindings.WholeEffort.At(file.Path, problem));
        }
        return values;
    }

    /// <summary>A stored trial's samples at their places in another layout.</summary>
    private float[] Shifted(Trial trial, TrialLayout target)
    {
        double rate = Layout.SampleRate!.Value;
        TrialWindow window = TrialWindow.Of(target),
            own = TrialWindow.Of(Layout);
        double start = window.InSamples(rate).Offset - own.InSamples(rate).Offset + Layout.MarginBefore;
        if (start < 0 || start + target.WindowSamples > Layout.Samples)
            throw Errors.Argument($"{trial.Recording}: {Epochs.Misfit(window.Start, window.End, own.Start, own.End)}");
        float[] values = new float[target.ValueCount];
        for (int channel = 0; channel < Layout.Channels; channel++)
        {
            ReadOnlySpan<float> row = trial.Data.AsSpan(channel * Layout.Samples, Layout.Samples);
            OddReflection.Place(row, (int)start - target.MarginBefore, values.AsSpan(channel * target.Samples, target.Samples));
        }
        return values;
    }

    /// <summary>Stored trials keep their samples: what lies outside the window becomes the margins.</summary>
    private TrialSet WithMarginsAround(TrialWindow window)
    {
        double rate = Layout.SampleRate!.Value;
        int before = (int)(window.InSamples(rate).Offset - TrialWindow.Of(Layout).InSamples(rate).Offset);
        return With(Layout with { WindowStart = window.Start, MarginBefore = Layout.MarginBefore + before }, Trials);
    }

    private (double End, string Reason) EffortEnd()
    {
        double[] efforts = [.. Trials.Select(trial => trial.Effort).OfType<double>().Order()];
        if (2 * efforts.Length > Trials.Count)
        {
            // The shortest effort that was not broken off, so that no window runs on into the pause.
            double shortest = efforts.First(effort => effort >= 0.8 * efforts[efforts.Length / 2]);
            return shortest > LongestEffort
                ? (LongestEffort, "which is the most that is taken")
                : (Tenths(shortest), "as the events' durations or end markers say");
        }
        double[] gaps =
        [
            .. Files.SelectMany(file => file.Cues.Zip(file.Cues.Skip(1), (cue, next) => next.Onset - cue.Onset)).Order(),
        ];
        double room = gaps.Length > 0 ? Tenths(gaps[gaps.Length / 10]) : UsualEffort;
        return (Math.Min(UsualEffort, room), "by assumption, since the files do not say when it ends");
    }

    // Rounded down, but 3.999 s is 4 s that a clock measured.
    private static double Tenths(double seconds) => Math.Floor(10 * seconds + 0.2) / 10;
}
