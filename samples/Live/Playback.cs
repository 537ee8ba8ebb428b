using System.Diagnostics;

namespace Live;

/// <summary>The clock of an amplifier that is not real, which can run fast.</summary>
internal abstract class Playback
{
    private long _lastRead = Stopwatch.GetTimestamp();
    private double _owed;

    /// <summary>Seconds of signal for each real second.</summary>
    public double Speed { get; set; } = 1;

    /// <summary>Rails the first channel, as when its electrode comes off.</summary>
    public bool ElectrodeOff { get; set; }

    public abstract IReadOnlyList<string> ChannelNames { get; }

    public abstract double SampleRate { get; }

    /// <summary>The samples read so far.</summary>
    protected int Position { get; private set; }

    protected virtual int Remaining => int.MaxValue;

    public double[,]? Read()
    {
        // A machine that falls behind skips time, and chunks stay short so that cues keep theirs.
        _owed = Math.Min(_owed + Stopwatch.GetElapsedTime(_lastRead).TotalSeconds * Speed * SampleRate, Speed * SampleRate);
        _lastRead = Stopwatch.GetTimestamp();
        if (Remaining == 0)
            return null;
        double[,] chunk = new double[ChannelNames.Count, (int)Math.Min(Math.Min(_owed, SampleRate / 16), Remaining)];
        for (int t = 0; t < chunk.GetLength(1); t++, _owed--, Position++)
        {
            foreach (var (channel, value) in NextSample().Index())
                chunk[channel, t] = ElectrodeOff && channel == 0 ? 187_500 : value;
        }
        return chunk;
    }

    protected abstract IEnumerable<double> NextSample();
}
