namespace Live;

/// <summary>All that the page shows.</summary>
internal sealed record View(
    string Stage,
    string Source,
    bool IsPlayback,
    bool HasOwnCues,
    bool ElectrodeOff,
    string? Cue,
    int CuesDone,
    int Cues,
    string Message,
    IReadOnlyList<Trace> Traces,
    DrivingView? Driving
);

internal sealed record DrivingView(
    string Status,
    string? FaultyChannel,
    double? Distance,
    Dictionary<string, Bar> Bars,
    int Cursor,
    string? LastCommand,
    int Commands,
    int LearntTrials
);

internal sealed record Bar(float Probability, float Evidence);

internal sealed record Trace(string Channel, float[] Values);
