namespace ScaCsp.MLNet.IO;

/// <summary>Events for the layouts that number their classes.</summary>
internal static class ClassCue
{
    /// <summary>It has the class's name if there is one, and answers to its number too. NaN is a class withheld.</summary>
    public static RecordingEvent At(double onset, double code, string? name) =>
        !double.IsFinite(code) ? new(onset, 0, GdfCodes.UnknownCue)
        : string.IsNullOrEmpty(name) ? new(onset, 0, TextDecoding.Label(code))
        : new(onset, 0, name) { Alias = TextDecoding.Label(code) };

    /// <summary>The authors' mark on a trial with an artifact.</summary>
    public static RecordingEvent Rejection(double onset) => new(onset, 0, GdfCodes.RejectedTrial) { Role = EventRole.Note };
}
