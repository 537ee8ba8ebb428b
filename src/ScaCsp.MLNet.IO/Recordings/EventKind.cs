namespace ScaCsp.MLNet.IO;

/// <summary>The events that share a label and another name.</summary>
internal sealed record EventKind(string Label, string Alias)
{
    public static EventKind Of(RecordingEvent item) => new(item.Label, item.Alias ?? item.Label);
}
