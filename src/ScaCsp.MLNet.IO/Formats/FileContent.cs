namespace ScaCsp.MLNet.IO;

/// <summary>What a file holds: either a recording, or trials that are already cut.</summary>
internal sealed record FileContent(Recording? Recording, TrialArchive? Archive)
{
    public static implicit operator FileContent(Recording recording) => new(recording, null);

    public static implicit operator FileContent(TrialArchive archive) => new(null, archive);
}
