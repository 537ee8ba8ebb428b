namespace ScaCsp.MLNet.IO;

/// <summary>What is known about the files of one headset, amplifier or recording program.</summary>
internal sealed record Device(string Name)
{
    /// <summary>Recognises a table by a word in the lines above it.</summary>
    public string? Title { get; init; }

    /// <summary>Where things are in a table without names. Without other signs, this is also what recognises it.</summary>
    public ColumnLayout? Columns { get; init; }

    /// <summary>What the names of its EEG channels start with.</summary>
    public string? EegPrefix { get; init; }

    /// <summary>The names of the channels that hold its events, the best first.</summary>
    public string[] Markers { get; init; } = [];

    /// <summary>The rates at which it samples, in hertz.</summary>
    public double[] Rates { get; init; } = [];

    /// <summary>The unit of its EEG, where the file does not say.</summary>
    public string Unit { get; init; } = "µV";
}

/// <summary>The columns of a table without names, counted from 0.</summary>
/// <param name="FirstEeg">The first EEG column.</param>
/// <param name="EegCounts">How many there can be, ascending.</param>
internal sealed record ColumnLayout(int FirstEeg, params int[] EegCounts)
{
    /// <summary>The column of Unix time, if it is always the same one.</summary>
    public int? Clock { get; init; }
}
