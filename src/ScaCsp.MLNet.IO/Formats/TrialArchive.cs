namespace ScaCsp.MLNet.IO;

/// <summary>Trials or covariances that a file holds already cut, whatever its format.</summary>
/// <param name="Name">The array's name in the file, for messages.</param>
/// <param name="Count">The number of trials.</param>
/// <param name="Channels">The rows of each matrix.</param>
/// <param name="Columns">The samples of each trial, or the channels again for covariances.</param>
/// <param name="Matrix">Gives one trial by its index, channel after channel, in a new array.</param>
internal sealed record TrialArchive(string Name, int Count, int Channels, int Columns, Func<int, float[]> Matrix)
{
    public bool IsCovariance { get; init; }

    /// <summary>Whether this is one unfiltered trial, which with a sample rate would have been read as a recording.</summary>
    public bool IsRaw { get; init; }

    /// <summary>One for each trial, empty where it is not known; null if the file has none.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    public double? SampleRate { get; init; }

    /// <summary>Seconds from the cue to the first sample.</summary>
    public double? Start { get; init; }

    /// <summary>One for each channel, or none.</summary>
    public IReadOnlyList<string> ChannelNames { get; init; } = [];

    /// <summary>What was odd about the file. Each names it.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Refuses a shape that is past the limits, which most often has its axes in another order.</summary>
    public TrialArchive WithinLimits(InputFile file) =>
        Count <= FileLimits.Events && Channels <= FileLimits.Channels && (long)Channels * Columns <= FileLimits.ValuesPerTrial
            ? this
            : throw file.Error(
                $"the shape ({Count}, {Channels}, {Columns}) of {Name} is past the limits of {FileLimits.Events} trials, "
                    + $"{FileLimits.Channels} channels and {FileLimits.ValuesPerTrial} values a trial. "
                    + $"Check the order of its axes."
            );
}
