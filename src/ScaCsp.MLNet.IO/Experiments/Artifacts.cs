using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>The artifact marks of the training trials, and those trials without what is marked.</summary>
internal sealed class Artifacts
{
    private readonly TrialSet _set;
    private readonly int[] _keptChannels;

    public Artifacts(TrialSet set, IDataView filtered)
    {
        _set = set;
        var marks = ArtifactMarks.Find(filtered);
        IReadOnlyList<string> names = set.Layout.NamesOrNumbers();
        Channels = [.. marks.BadChannels.Select(channel => names[channel])];
        Trials = [.. marks.ArtifactTrials.Select(row => set.Trials[row])];
        // New files are matched by name, so dropping one of two namesakes would shift the other.
        int[] dropped =
        [
            .. marks.BadChannels.Where(channel =>
                names.Count(name => ChannelMatcher.Normalize(name) == ChannelMatcher.Normalize(names[channel])) == 1
            ),
        ];
        KeepsNamesakes = dropped.Length < Channels.Count;
        _keptChannels = [.. Enumerable.Range(0, names.Count).Except(dropped)];
        string[] keptNames = [.. _keptChannels.Select(index => names[index])];
        CleanLayout = set.Layout with { Channels = keptNames.Length, ChannelNames = keptNames };
    }

    public IReadOnlyList<string> Channels { get; }

    public IReadOnlyList<Trial> Trials { get; }

    public TrialLayout CleanLayout { get; }

    public bool KeepsNamesakes { get; }

    /// <summary>Marking every channel means that the data is in another unit.</summary>
    public bool AreMeaningful => Channels.Count < _set.Layout.Channels;

    public string Summary =>
        !AreMeaningful
            ? "none, because the data is flat or not in microvolts"
            : $"{Trials.Count} of {_set.Trials.Count} training trials and {Channels.Count} of {_set.Layout.Channels} channels"
                + (Channels.Count > 0 ? $" ({PlainText.List(Channels)})" : "");

    public IDataView WithoutMarked(MLContext ml) => View(ml, _set.Trials.Except(Trials));

    /// <summary>Marked trials lose only their label, so that no fold trains on them but their own still predicts them.</summary>
    public IDataView WithMarkedUnlabelled(MLContext ml) => View(ml, _set.Trials);

    /// <summary>Test trials, which may have been cut before anyone knew which channels would go.</summary>
    public IDataView OnKeptChannels(MLContext ml, TrialSet test) =>
        test.Layout.Channels > _keptChannels.Length ? View(ml, test.Trials) : test.ToDataView(ml);

    private IDataView View(MLContext ml, IEnumerable<Trial> trials)
    {
        HashSet<Trial> marked = [.. Trials];
        return TrialRow.View(
            ml,
            CleanLayout,
            [
                .. trials.Select(trial => new TrialRow(
                    KeptValues(trial),
                    marked.Contains(trial) ? "" : trial.Label!,
                    trial.Recording,
                    trial.Group
                )),
            ]
        );
    }

    private float[] KeptValues(Trial trial)
    {
        int samples = _set.Layout.Samples;
        float[] values = new float[_keptChannels.Length * samples];
        foreach (var (index, channel) in _keptChannels.Index())
            trial.Values.Slice(channel * samples, samples).CopyTo(values.AsMemory(index * samples));
        return values;
    }
}
