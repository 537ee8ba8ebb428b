using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>What the steps of one piece of work share: the context, the token, and the collector of their findings.</summary>
internal sealed class Journal
{
    private readonly IWorkLog? _log;
    private readonly FindingCollector _collector;

    public Journal(MLContext ml, IWorkLog? log, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(ml);
        (ML, _log, Cancellation) = (ml, log, cancellation);
        _collector = new FindingCollector(PassOn);
    }

    public MLContext ML { get; }

    public CancellationToken Cancellation { get; }

    public IReadOnlyList<Finding> Findings => _collector.Findings;

    /// <summary>A journal for another piece of work, with the same context, log and token.</summary>
    public Journal Anew() => new(ML, _log, Cancellation);

    public void Progress(string activity)
    {
        Cancellation.ThrowIfCancellationRequested();
        _log?.Progress(activity);
    }

    public void Report(Finding finding) => _collector.Add(finding);

    public void Report(IEnumerable<Finding> findings) => _collector.Add(findings);

    private void PassOn(Finding finding)
    {
        ML.Report(finding);
        _log?.Report(finding);
    }
}
