using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

namespace Live;

/// <summary>
/// Cues a person, records them, and trains on that. The pauses between cues are a class too, so that rest is no command.
/// </summary>
internal sealed class Calibration(IAmplifier amplifier)
{
    public const int Cues = 20;
    private const double CueSeconds = 3, RestSeconds = 3;

    private readonly List<float>[] _samples = [.. amplifier.ChannelNames.Select(_ => new List<float>())];
    private readonly List<RecordingEvent> _events = [];
    private readonly string[] _order = Shuffled();
    private string? _cue;
    private double _since;

    public int CuesDone { get; private set; }

    /// <summary>What to ask for now; null for rest.</summary>
    public string? Wanted =>
        Math.DivRem((int)Seconds, (int)(RestSeconds + CueSeconds)) is (var index and < Cues, >= (int)RestSeconds)
            ? _order[index]
            : null;

    private double Seconds => _samples[0].Count / amplifier.SampleRate;

    /// <summary>Takes the samples that came during a cue.</summary>
    public void Add(double[,] chunk, string? cue)
    {
        if (cue != _cue)
        {
            // Every other pause is kept, so that the classes are of one size.
            if (_cue is not null || (CuesDone % 2 == 1 && Seconds - _since >= new TrialOptions().WindowEnd))
                _events.Add(new RecordingEvent(_since, 0, _cue ?? Session.Rest));
            CuesDone += _cue is null ? 0 : 1;
            (_cue, _since) = (cue, Seconds);
        }
        for (int channel = 0; channel < _samples.Length; channel++)
            _samples[channel].AddRange(Enumerable.Range(0, chunk.GetLength(1)).Select(t => (float)chunk[channel, t]));
    }

    public (StreamingDecoder Decoder, DecodingMetrics Metrics) Train()
    {
        var ml = new MLContext(seed: 0);
        float[][] samples = [.. _samples.Select(row => row.ToArray())];
        var recording = Recording.FromSamples(samples, amplifier.SampleRate, amplifier.ChannelNames, _events);
        IDataView trials = TrialSet.Cut([recording]).ToDataView(ml);
        var method = new DecodingMethod("auto") { Causal = true };
        var decoder = new StreamingDecoder(method.Fit(ml, trials), new() { ChannelNames = amplifier.ChannelNames });

        IDataView folded = ml.Data.AssignStratifiedFolds(trials, numberOfFolds: 5);
        return (decoder, (method with { Permutations = 99 }).CrossValidate(ml, folded));
    }

    private static string[] Shuffled()
    {
        string[] order = [.. Enumerable.Range(0, Cues).Select(index => index % 2 == 0 ? Session.Left : Session.Right)];
        new Random(0).Shuffle(order);
        return order;
    }
}
