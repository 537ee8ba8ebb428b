namespace ScaCsp.MLNet.IO;

/// <summary>
/// A FIF file's continuous data: buffers of whole samples, with skips between them where the recording was paused.
/// </summary>
internal sealed class FifRaw
{
    private const int AnnotationsBlock = 3810;
    private const int Date = 204,
        Descriptions = 206,
        DataBuffer = 300,
        SkippedBuffers = 301,
        SkippedSamples = 303,
        Onsets = 3568,
        Ends = 3569;
    private const int BlockBytes = 1 << 18;

    private readonly FifFile _fif;
    private readonly Signal[] _signals;
    private readonly List<FifTag> _buffers = [];

    // Where each unbroken stretch starts: by the file's count of samples, which includes the skips, and by ours.
    private readonly List<double> _counted = [];
    private readonly List<long> _kept = [];

    public FifRaw(FifFile fif, FifBlock data, Signal[] signals, long firstSample)
    {
        (_fif, _signals) = (fif, signals);
        double position = firstSample,
            skippedBuffers = 0,
            skippedSamples = 0;
        foreach (FifTag tag in data.Tags)
        {
            if (tag.Kind == SkippedBuffers)
                skippedBuffers += Math.Max(0, fif.Number(tag) ?? 0);
            if (tag.Kind == SkippedSamples)
                skippedSamples += Math.Max(0, fif.Number(tag) ?? 0);
            if (tag.Kind != DataBuffer || tag.Size == 0)
                continue;
            var (samples, rest) = Math.DivRem(tag.Size, fif.TypeOf(tag).Size * signals.Length);
            if (rest != 0)
                throw fif.Damaged($"The buffer at byte {tag.Position} does not hold whole samples.");
            double skipped = skippedBuffers * samples + skippedSamples;
            if (skipped > 0 || _buffers.Count == 0)
            {
                _counted.Add(position + skipped);
                _kept.Add(Samples);
            }
            _buffers.Add(tag);
            (position, Samples, skippedBuffers, skippedSamples) = (position + skipped + samples, Samples + samples, 0, 0);
        }
    }

    public long Samples { get; }

    private double Rate => _signals[0].Rate;

    public float[][] Read(int[] indices)
    {
        float[][] values = [.. indices.Select(_ => new float[Samples])];
        SampleScale[] scales = [.. indices.Select(index => _signals[index].Scale)];
        byte[] block = new byte[BlockBytes];
        int filled = 0;
        foreach (FifTag buffer in _buffers)
        {
            NumberType type = _fif.TypeOf(buffer);
            int width = type.Size * _signals.Length;
            for (int done = 0; done < buffer.Size;)
            {
                int count = Math.Min(buffer.Size - done, BlockBytes) / width;
                _fif.Fill(buffer.Position + done, block.AsSpan(0, count * width));
                for (int channel = 0; channel < indices.Length; channel++)
                {
                    for (int sample = 0, at = indices[channel] * type.Size; sample < count; sample++, at += width)
                        values[channel][filled + sample] = scales[channel].Apply(type.Read(block.AsSpan(at)));
                }
                (done, filled) = (done + count * width, filled + count);
            }
        }
        return values;
    }

    /// <summary>Adds the breaks and the annotations.</summary>
    public void AddEvents(FifBlock info, RecordingBuilder recording)
    {
        _kept.ForEach(sample => recording.AddBreak(sample / Rate));
        if (Samples == 0 || _fif.Blocks(AnnotationsBlock).FirstOrDefault() is not { } block)
            return;
        double[] onsets = _fif.Numbers(block.Find(Onsets)),
            ends = _fif.Numbers(block.Find(Ends));
        string[] labels = _fif.Names(block.Find(Descriptions));
        if (onsets.Length > 0 && (ends.Length != onsets.Length || labels.Length != onsets.Length))
            throw _fif.Damaged("Its annotations do not each have a start, an end and a text.");
        // They count from their own date. Without one, they count as the samples do, unless the recording has a date.
        double origin = (Seconds(block), Seconds(info)) switch
        {
            ({ } own, { } recorded) => own - recorded,
            (null, not null) => _counted[0] / Rate,
            _ => 0,
        };
        int bad = 0;
        foreach (var (onset, end, label) in onsets.Zip(ends, labels).Where(item => item.Third != "BAD_ACQ_SKIP"))
        {
            // MNE marks the joints of concatenated recordings so, and takes no "bad" or "edge" for a class.
            EventRole role =
                label is "BAD boundary" or "EDGE boundary" ? EventRole.Restart
                : label.StartsWith("bad", StringComparison.OrdinalIgnoreCase)
                || label.StartsWith("edge", StringComparison.OrdinalIgnoreCase)
                    ? EventRole.Note
                : EventRole.Cue;
            bad += role == EventRole.Note ? 1 : 0;
            double duration = end - onset is > 0 and < int.MaxValue and double seconds ? seconds : 0;
            recording.AddEvent(new(Place((onset + origin) * Rate) / Rate, duration, label) { Role = role });
        }
        if (bad > 0)
            recording.Warn(
                ReadFindings.BadSpans,
                $"it marks {Wording.Count(bad, "span")} as bad. Trials are cut there all the same."
            );
    }

    /// <summary>A block's date: seconds and perhaps microseconds. MNE writes "none" as 0 and the largest integer.</summary>
    private double? Seconds(FifBlock block) =>
        _fif.Numbers(block.Find(Date)) switch
        {
            [] or [0, int.MaxValue] => null,
            [var seconds] => seconds,
            [var seconds, var micro, ..] => seconds + micro / 1e6,
        };

    /// <summary>Our position of a sample that the file counts; NaN if it was skipped.</summary>
    private double Place(double counted)
    {
        int found = _counted.BinarySearch(counted + 0.5),
            stretch = Math.Max(0, found >= 0 ? found : ~found - 1);
        double position = _kept[stretch] + counted - _counted[stretch];
        return stretch + 1 < _kept.Count && position + 0.5 >= _kept[stretch + 1] ? double.NaN : position;
    }
}
