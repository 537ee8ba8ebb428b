using System.Collections.Concurrent;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Testing;

internal sealed class FindingLog : IWorkLog
{
    public ConcurrentQueue<Finding> Findings { get; } = [];

    public void Report(Finding finding) => Findings.Enqueue(finding);

    public void Progress(string activity) { }

    public void Note(Notice notice) { }

    public void Warn(Notice notice) { }
}
