namespace ScaCsp.MLNet.IO;

/// <summary>Hears what long work is doing and what it finds, as it happens.</summary>
public interface IWorkLog
{
    /// <summary>Names the work that comes next.</summary>
    /// <param name="activity">A few words, such as "Reading run1.edf".</param>
    void Progress(string activity);

    /// <summary>Something that was chosen or assumed for the caller.</summary>
    /// <param name="notice">The text, and the options that would change it.</param>
    void Note(Notice notice);

    /// <summary>Something that may make the result misleading.</summary>
    /// <param name="notice">The text, and the options that would mend it.</param>
    void Warn(Notice notice);

    /// <summary>Hears each finding once. By default it calls <see cref="Note"/> or <see cref="Warn"/>.</summary>
    /// <param name="finding">The finding, with its code.</param>
    void Report(Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        if (finding.Severity == FindingSeverity.Warning)
            Warn(finding.Notice);
        else
            Note(finding.Notice);
    }
}
