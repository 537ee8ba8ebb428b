using System.Diagnostics;

namespace ScaCsp.Cli;

/// <summary>Writes a live source's decisions only while their reader keeps up, so that none reaches it old.</summary>
internal sealed class FreshOutput(StreamingDecoder decoder, SignalSource source, Job job)
{
    // How many seconds of decisions may wait for the reader. A command may wait three times as long.
    private const double MostWaiting = 1;

    private readonly DecisionOutput _output = new(decoder, job.Terminal.Output);
    private double _staleUntil;
    private int _lineLength;

    public void Write(Decision decision, string? command)
    {
        double time = decision.EndSample / decoder.SampleRate,
            waiting = _lineLength == 0
                ? 0
                : (job.Terminal.UnreadOutput() / _lineLength - 1.0) * decoder.StepSamples / decoder.SampleRate;
        if (source.IsLive && (time < _staleUntil || waiting > (command is null ? 1 : 3) * MostWaiting))
        {
            job.Report(
                StreamFindings.ReaderBehind.Create(
                    "The reader of the decisions is behind, so old ones are dropped and not queued."
                )
            );
            return;
        }
        // Where the system does not say what waits, a write that has to wait shows it. The samples that came meanwhile are old.
        long started = Stopwatch.GetTimestamp();
        _lineLength = Math.Max(_lineLength, _output.Write(decision, command));
        double waited = Stopwatch.GetElapsedTime(started).TotalSeconds;
        _staleUntil = waited > MostWaiting ? time + waited : 0;
    }
}
