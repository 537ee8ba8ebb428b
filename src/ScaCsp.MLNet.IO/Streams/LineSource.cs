using System.Collections.Concurrent;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Lines of text, a sample of every channel on each, as <see cref="SampleLines"/> describes them. A thread of its own reads them,
/// so that a sender which stops is noticed.
/// </summary>
public sealed class LineSource : SignalSource
{
    private const int MostWaiting = 4096,
        MostInChunk = 256;

    private readonly BlockingCollection<SampleChunk> _lines = new(MostWaiting);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _reading;
    private SampleChunk? _next;

    /// <summary>Starts to read.</summary>
    /// <param name="input">Numbers with tabs, semicolons, commas or spaces between them, in brackets or not.</param>
    /// <param name="format">The channels to take, and the rate. Without a header, the columns are these channels.</param>
    public LineSource(TextReader input, SourceFormat format)
        : base("Lines of text", format)
    {
        ArgumentNullException.ThrowIfNull(input);
        CancellationToken stop = _stop.Token;
        void ReadAll()
        {
            try
            {
                foreach (SampleChunk line in new SampleParser(format).Read(input))
                    _lines.Add(line, stop);
            }
            finally
            {
                _lines.CompleteAdding();
            }
        }
        _reading = Task.Factory.StartNew(ReadAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <inheritdoc/>
    protected override SampleChunk? Take(TimeSpan wait, CancellationToken cancellationToken)
    {
        if (_next is null && !_lines.TryTake(out _next, (int)wait.TotalMilliseconds, cancellationToken))
        {
            if (!_lines.IsCompleted)
                return new SampleChunk(Format);
            _reading.GetAwaiter().GetResult();
            return null;
        }
        static bool IsPlain(SampleChunk line) => line is { Samples: 1, Findings.Count: 0 };
        List<SampleChunk> taken = [_next];
        _next = null;
        while (IsPlain(taken[0]) && taken.Count < MostInChunk && _lines.TryTake(out _next) && IsPlain(_next))
        {
            taken.Add(_next);
            _next = null;
        }
        return taken.Count == 1
            ? taken[0]
            : new(
                Format,
                (double[])[.. taken.SelectMany(line => line.Values.ToArray())],
                (double[])[.. taken.Select(line => line.Times.Span[0])]
            );
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        // The reader may be waiting for a line, which cannot be interrupted. So what it uses is let go when it has ended.
        if (disposing && !_stop.IsCancellationRequested)
        {
            _stop.Cancel();
            _reading.ContinueWith(_ => Release(), TaskScheduler.Default);
        }
        base.Dispose(disposing);
    }

    private void Release()
    {
        _lines.Dispose();
        _stop.Dispose();
    }
}
