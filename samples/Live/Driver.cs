using ScaCsp.MLNet;

namespace Live;

/// <summary>
/// Moves a cursor by a decoder's commands. Whenever it is known what the person is imagining, the decoder learns from that.
/// </summary>
internal sealed class Driver(StreamingDecoder decoder)
{
    private const int Reach = 4;
    private const double LessonSeconds = 2.5;

    private readonly CommandDetector _commands = new(decoder);
    private string? _cue;
    private int _samplesOfCue, _cursor;
    private (string? Class, int Count) _lastCommand;

    public DrivingView View { get; private set; } = new("WarmingUp", null, null, [], 0, null, 0, 0);

    public void Add(double[,] chunk, string? cue)
    {
        decoder.Push(chunk, Hear);
        int before = cue == _cue ? _samplesOfCue : 0;
        (_cue, _samplesOfCue) = (cue, before + chunk.GetLength(1));
        double due = LessonSeconds * decoder.SampleRate;
        if (cue is not null && before < due && _samplesOfCue >= due)
            _ = decoder.LearnAsync(cue);
    }

    private void Hear(Decision decision)
    {
        if (_commands.Update(decision) is { } command)
        {
            _cursor = Math.Clamp(_cursor + (command == Session.Left ? -1 : 1), -Reach, Reach);
            _lastCommand = (command, _lastCommand.Count + 1);
        }
        var bars = new Dictionary<string, Bar>();
        for (int k = 0; k < decoder.Classes.Count && decision.HasAnswer; k++)
            bars[decoder.Classes[k]] = new Bar(decision.Probabilities[k], _commands.Evidence[k]);
        View = new DrivingView(
            decision.Status.ToString(),
            decision.FaultyChannel >= 0 ? decoder.ChannelNames[decision.FaultyChannel] : null,
            double.IsFinite(decision.Distance) ? decision.Distance : null,
            bars,
            _cursor,
            _lastCommand.Class,
            _lastCommand.Count,
            decoder.LearntTrials
        );
    }
}
