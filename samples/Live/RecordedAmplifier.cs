using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

namespace Live;

/// <summary>Plays recordings one after another. Their person was cued long ago, so the cues are theirs too.</summary>
internal sealed class RecordedAmplifier : Playback, IAmplifier
{
    private const double UsualCueSeconds = 4;

    private readonly List<float>[] _signal;
    private readonly List<(double From, double To, string Class)> _cues = [];

    public RecordedAmplifier(string[] paths, string leftEvent, string rightEvent)
    {
        Recording[] recordings = [.. paths.Select(path => Recording.Read(path))];
        // Cutting trials checks that the files fit each other and have the events, and chooses the EEG channels.
        var events = new Dictionary<string, string> { [leftEvent] = Session.Left, [rightEvent] = Session.Right };
        TrialSet trials = TrialSet.Cut(recordings, new() { Events = events });
        (ChannelNames, SampleRate) = (trials.Layout.ChannelNames, recordings[0].SampleRate);
        _signal = [.. ChannelNames.Select(_ => new List<float>())];
        foreach (Recording recording in recordings)
        {
            double start = _signal[0].Count / SampleRate;
            foreach (RecordingEvent cue in recording.Events)
            {
                if (trials.Trials.FirstOrDefault(trial => trial.Event == cue.Label)?.Label is { } label)
                    _cues.Add(
                        (start + cue.Onset, start + cue.Onset + (cue.Duration > 0 ? cue.Duration : UsualCueSeconds), label)
                    );
            }
            int[] picks = ChannelMatcher.Match(ChannelNames, [.. recording.Channels.Select(channel => channel.Name)]);
            foreach (var (row, pick) in _signal.Zip(picks))
                row.AddRange(recording.Channels[pick].Values.Span);
        }
        Name = $"Replay of {string.Join(", ", paths.Select(Path.GetFileName))}";
    }

    public string Name { get; }

    public override IReadOnlyList<string> ChannelNames { get; }

    public override double SampleRate { get; }

    public bool HasOwnCues => true;

    protected override int Remaining => _signal[0].Count - Position;

    public string? Ask(string? cue) =>
        _cues.Find(own => own.From <= Position / SampleRate && Position / SampleRate < own.To).Class;

    protected override IEnumerable<double> NextSample() => _signal.Select(row => (double)row[Position]);
}
