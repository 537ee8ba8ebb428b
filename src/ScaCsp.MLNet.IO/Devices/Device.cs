namespace ScaCsp.MLNet.IO;

/// <summary>What is known about the files of one headset, amplifier or recording program.</summary>
internal sealed record Device(string Name)
{
    /// <summary>Recognises a file by a channel that has any of these names.</summary>
    public string[] Signs { get; init; } = [];

    /// <summary>Recognises a table without names by a word in the lines above it.</summary>
    public string? Title { get; init; }

    /// <summary>Recognises a table without names by the end of the file's name.</summary>
    public string? Extension { get; init; }

    /// <summary>Where things are in a table without names. Without a title or an extension, this is what recognises it.</summary>
    public ColumnLayout? Columns { get; init; }

    /// <summary>What stands before the electrode or the number in the names of its EEG channels, and of no others.</summary>
    public string? EegPrefix { get; init; }

    /// <summary>The names of the channels that hold its events, the best first.</summary>
    public string[] Markers { get; init; } = [];

    /// <summary>The rates at which it samples, in hertz.</summary>
    public double[] Rates { get; init; } = [];

    /// <summary>The unit of its EEG, where the file does not say.</summary>
    public string Unit { get; init; } = "µV";

    public bool IsEeg(string name) =>
        EegPrefix is not null
        && name.StartsWith(EegPrefix, StringComparison.OrdinalIgnoreCase)
        && name[EegPrefix.Length..].Trim() is { Length: > 0 } rest
        && (ChannelNames.IsElectrode(rest) || rest.All(char.IsAsciiDigit));
}

/// <summary>The columns of a table without names, counted from 0.</summary>
/// <param name="FirstEeg">The first EEG column.</param>
/// <param name="EegCounts">How many there can be, ascending.</param>
internal sealed record ColumnLayout(int FirstEeg, params int[] EegCounts)
{
    /// <summary>The column that counts samples or packets, if there is one.</summary>
    public int? Counter { get; init; }

    /// <summary>The column of Unix time, if it is always the same one.</summary>
    public int? Clock { get; init; }

    /// <summary>Where the markers are, counted from the clock's column.</summary>
    public int MarkerFromClock { get; init; } = 1;

    /// <summary>The number of columns of a table that has no clock. Markers may follow them.</summary>
    public int? Width { get; init; }

    /// <summary>The offset that its EEG always has, by which a table without a clock is known.</summary>
    public double? Level { get; init; }

    public bool HasSameEeg(ColumnLayout other) => FirstEeg == other.FirstEeg && EegCounts.SequenceEqual(other.EegCounts);
}
