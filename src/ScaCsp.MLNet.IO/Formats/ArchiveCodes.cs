namespace ScaCsp.MLNet.IO;

/// <summary>Finds a trigger or label channel that was cut into trials with the EEG, as MNE's Epochs do.</summary>
internal static class ArchiveCodes
{
    private const int TrialsToSee = 24;
    private const int ShortestMeanRun = 16;

    /// <summary>The channels, counted from 0, that hold only a few levels or pulses and are neither flat nor railed.</summary>
    public static int[] Find(TrialArchive archive)
    {
        if (archive.IsCovariance || archive.Columns < 2 * ShortestMeanRun)
            return [];
        Dictionary<int, HashSet<float>> levels = Enumerable
            .Range(0, archive.Channels)
            .ToDictionary(row => row, _ => new HashSet<float>());
        // The stride is odd, so that it meets both of two classes that take turns.
        for (int trial = 0; trial < archive.Count && levels.Count > 0; trial += archive.Count / TrialsToSee | 1)
        {
            float[] matrix = archive.Matrix(trial);
            foreach (int channel in levels.Keys)
            {
                ReadOnlySpan<float> row = matrix.AsSpan(channel * archive.Columns, archive.Columns);
                if (ChannelProfile.StepwiseChanges(row) is not { } changes || ShortestMeanRun * changes.Count > row.Length)
                {
                    levels.Remove(channel);
                    continue;
                }
                foreach (int sample in changes.Prepend(0))
                    levels[channel].Add(float.IsFinite(row[sample]) ? row[sample] : 0);
            }
        }
        return levels.Count == archive.Channels
            ? []
            :
            [
                .. levels
                    .Where(pair => pair.Value.Count > 1 && !ChannelProfile.AreRails(pair.Value))
                    .Select(pair => pair.Key)
                    .Order(),
            ];
    }
}
