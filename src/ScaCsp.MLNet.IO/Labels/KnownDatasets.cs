using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>The event codes and channel names that the public data sets document but their files do not carry.</summary>
internal static partial class KnownDatasets
{
    /// <summary>GDF's "cue unknown".</summary>
    public const string UnknownCue = GdfCodes.UnknownCue;

    /// <summary>Seconds from a cue of 2a to the end of the imagery, which no event marks.</summary>
    public const double BciIV2aEffort = 4;

    /// <summary>GDF's cues for the classes 1 to 4.</summary>
    public static IReadOnlyDictionary<string, string> GdfCues { get; } =
        new Dictionary<string, string>
        {
            ["769"] = "left",
            ["770"] = "right",
            ["771"] = "feet",
            ["772"] = "tongue",
        };

    public static IReadOnlyList<string> BciIV2aChannels { get; } =
    [
        "Fz",
        "FC3",
        "FC1",
        "FCz",
        "FC2",
        "FC4",
        "C5",
        "C3",
        "C1",
        "Cz",
        "C2",
        "C4",
        "C6",
        "CP3",
        "CP1",
        "CPz",
        "CP2",
        "CP4",
        "P1",
        "Pz",
        "P2",
        "POz",
    ];

    public static IReadOnlyDictionary<string, string>? Events(Dataset dataset, string path) =>
        dataset switch
        {
            Dataset.BciIV2a => GdfCues,
            Dataset.PhysioNet => PhysioNetEvents(path),
            _ => null,
        };

    /// <summary>The names of a recording's channels, with those of 2a in place of its 17 channels that are just "EEG".</summary>
    public static string[] ChannelNames(Recording recording, Dataset dataset, IReadOnlyList<string>? wanted)
    {
        string[] names = [.. recording.Channels.Select(channel => channel.Name)];
        int[] eeg = [.. Enumerable.Range(0, names.Length).Where(index => recording.Channels[index].Kind == ChannelKind.Eeg)];
        int count = BciIV2aChannels.Count;
        // Some copies lose the EOG names, but the EEG always comes first.
        bool fits =
            (eeg.Length == count || (eeg.Length > count && names.Length == count + 3))
            && eeg.Zip(BciIV2aChannels)
                .All(pair =>
                    !ChannelClassifier.IsElectrode(names[pair.First]) || ChannelChoice.HasAll([names[pair.First]], [pair.Second])
                );
        if (dataset == Dataset.BciIV2a && !fits && !ChannelChoice.HasAll(BciIV2aChannels, names))
        {
            throw Errors.Argument(
                $"{recording.FilePath}: its {Wording.Count(eeg.Length, "EEG channel")} are not the "
                    + $"{count} of BCI Competition IV 2a. "
                    + $"For other data, name the events{Setting.Hint(nameof(TrialOptions.Events))} and not the data set."
            );
        }
        // A model that was trained on 2a has the real names, and should find them without being told the data set.
        bool isWanted =
            wanted is not null
            && !ChannelChoice.HasAll(wanted, names)
            && ChannelChoice.HasAll(["Fz", "C3", "Cz", "C4", "Pz"], names)
            && ChannelChoice.HasAll(wanted, BciIV2aChannels);
        if (fits && (dataset == Dataset.BciIV2a || isWanted))
        {
            for (int channel = 0; channel < count; channel++)
                names[eeg[channel]] = BciIV2aChannels[channel];
        }
        return names;
    }

    private static Dictionary<string, string> PhysioNetEvents(string path) =>
        TextDecoding.Number(RunNumber().Match(Path.GetFileNameWithoutExtension(path)).Groups[1].Value) switch
        {
            1 or 2 => [],
            3 or 4 or 7 or 8 or 11 or 12 => new() { ["T1"] = "left", ["T2"] = "right" },
            5 or 6 or 9 or 10 or 13 or 14 => new() { ["T1"] = "fists", ["T2"] = "feet" },
            _ => throw Errors.Argument(
                $"{path}: what T1 and T2 mean in PhysioNet depends on the run, and this name has "
                    + $"no run from 01 to 14. Keep the original name, such as S001R04.edf, "
                    + $"or name the events{Setting.Hint(nameof(TrialOptions.Events))}."
            ),
        };

    [GeneratedRegex("(?<![A-Za-z])[Rr]([0-9]{2})(?![0-9])", RegexOptions.RightToLeft)]
    private static partial Regex RunNumber();
}
