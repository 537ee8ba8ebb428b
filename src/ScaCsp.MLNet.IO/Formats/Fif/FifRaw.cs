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

    // The file's count of samples starts at its first sample's number, and includes the skips.
    private readonly Timeline _timeline = new();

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
                _timeline.Add(Samples, (position + skipped) / Rate, 1 / Rate);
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

    /// <summary>Gives the recording its clock and its annotations.</summary>
    public void AddEvents(FifBlock info, RecordingBuilder recording)
    {
        recording.Clock = new()
        {
            Timeline = _timeline,
            Origin = Seconds(info),
            HasZone = true,
            NumbersSamples = true,
        };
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
            (null, not null) => _timeline.Start,
            _ => 0,
        };
        foreach (var (onset, end, label) in onsets.Zip(ends, labels))
        {
            double duration = end - onset is > 0 and < int.MaxValue and double seconds ? seconds : 0,
                start = _timeline.Place(onset + origin);
            // A pause that the file skips is a break already.
            if (EventRules.RoleOf(label) == EventRole.Pause && double.IsNaN(_timeline.Place(onset + origin + duration / 2)))
                continue;
            // MNE takes nothing that starts with "bad" or "edge" for a class.
            EventRole role =
                label.StartsWith("bad", StringComparison.OrdinalIgnoreCase) ? EventRole.BadSpan
                : label.StartsWith("edge", StringComparison.OrdinalIgnoreCase) ? EventRole.Note
                : EventRole.Cue;
            recording.AddEvent(new(start / Rate, duration, label) { Role = role });
        }
    }

    /// <summary>A block's date: seconds and perhaps microseconds. MNE writes "none" as 0 and the largest integer.</summary>
    private double? Seconds(FifBlock block) =>
        _fif.Numbers(block.Find(Date)) switch
        {
            [] or [0, int.MaxValue] => null,
            [var seconds] => seconds,
            [var seconds, var micro, ..] => seconds + micro / 1e6,
        };
}
