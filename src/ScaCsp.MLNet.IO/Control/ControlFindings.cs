namespace ScaCsp.MLNet.IO;

/// <summary>What training and replaying continuous control can find.</summary>
internal static class ControlFindings
{
    public static readonly FindingDescriptor LittleIdleTime = FindingDescriptor.Warning(
        "little-idle-time",
        "There is too little idle time to vouch for the rate of false commands.",
        "Record more runs, with at least 6 s of rest between efforts."
    );

    public static readonly FindingDescriptor NoControl = FindingDescriptor.Warning(
        "no-control",
        "The commands hit their cues no more often than random ones would.",
        "Check the electrodes over C3 and C4, try one command and a vivid movement, and record again."
    );

    public static readonly FindingDescriptor EffortAssumed = FindingDescriptor.Note(
        "effort-assumed",
        "The files do not say how long an effort lasts, so that was assumed.",
        "Give it with `--trial-length`."
    );
}
