using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>What the steps of one piece of work share. It keeps their warnings, so that none is lost without a log.</summary>
internal sealed class Journal(MLContext ml, IWorkLog? log, CancellationToken cancellation)
{
    private readonly List<Notice> _warnings = [];

    public MLContext ML { get; } = ml ?? throw new ArgumentNullException(nameof(ml));

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<Notice> Warnings => [.. _warnings.DistinctBy(notice => notice.Message)];

    public void Progress(string activity)
    {
        cancellation.ThrowIfCancellationRequested();
        log?.Progress(activity);
    }

    public void Note(Notice notice) => log?.Note(notice);

    public void Warn(Notice notice)
    {
        _warnings.Add(notice);
        log?.Warn(notice);
    }

    public void Warn(IEnumerable<Notice> notices)
    {
        foreach (Notice notice in notices)
            Warn(notice);
    }
}
