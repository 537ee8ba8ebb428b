namespace ScaCsp.MLNet.IO;

/// <summary>The channels that trials are cut from, at the trials' rate. They are fetched one at a time, to save memory.</summary>
/// <param name="Rate">Samples per second.</param>
/// <param name="Edges">The first sample of each unbroken stretch, and then the number of samples.</param>
/// <param name="Read">Gives a channel by its place in the trial.</param>
internal sealed record ChosenSignals(double Rate, int[] Edges, Func<int, ReadOnlyMemory<float>> Read)
{
    public int Samples => Edges[^1];

    public static ChosenSignals Of(Recording recording, int[] channels, double? newRate)
    {
        int[] edges = [0, .. recording.Discontinuities, recording.Samples];
        ReadOnlyMemory<float> Read(int channel) => recording.Channels[channels[channel]].Values;
        if (newRate is not { } rate || rate == recording.SampleRate)
            return new(recording.SampleRate, edges, Read);
        var resampler = new Resampler(recording.FilePath, recording.SampleRate, rate);
        if (resampler.Position(recording.Samples) is < 1 or > FileLimits.SamplesPerChannel)
        {
            throw Errors.Argument(
                $"{recording.FilePath}: at {rate} Hz it would have {resampler.Position(recording.Samples)} samples, but 1 to "
                    + $"{FileLimits.SamplesPerChannel} can be held. "
                    + $"Choose another rate{Setting.Hint(nameof(TrialOptions.Resample))}."
            );
        }
        return new(
            rate,
            [.. edges.Select(edge => (int)resampler.Position(edge)).Distinct()],
            channel => resampler.Apply(Read(channel).Span, edges)
        );
    }

    /// <summary>The index of the unbroken stretch that holds a sample.</summary>
    public int Stretch(double sample)
    {
        int found = Array.BinarySearch(Edges, (int)Math.Clamp(sample, 0, Samples - 1));
        return found >= 0 ? found : ~found - 1;
    }
}
