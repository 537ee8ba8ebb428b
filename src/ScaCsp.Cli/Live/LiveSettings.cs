namespace ScaCsp.Cli;

/// <summary>What the command line says of a live session.</summary>
/// <param name="Folder">Holds a folder for each person.</param>
/// <param name="Lsl">The stream that was asked for, and names for its channels.</param>
/// <param name="OutputName">The stream to send commands to, if any.</param>
internal sealed record LiveSettings(string Folder, LslOptions Lsl, string? OutputName)
{
    /// <summary>Cues of each command in a run.</summary>
    public required int Cues { get; init; }

    public required ControlOptions Control { get; init; }

    /// <summary>Recordings to play in place of a headset.</summary>
    public required CuedRun[] Replays { get; init; }
}

/// <summary>A button of the page, or another thing that it tells.</summary>
/// <param name="Do">What was pressed.</param>
/// <param name="Name">What it is about.</param>
/// <param name="IsOn">Whether a box is now ticked.</param>
/// <param name="SecondsAgo">How long ago a cue appeared.</param>
internal sealed record PageAction(string? Do, string? Name, bool IsOn, double SecondsAgo);
