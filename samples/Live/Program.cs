// Replays a recording through the streaming decoder in small chunks, as an amplifier would deliver it.
//   dotnet run --project samples/Live                            a simulated recording
//   dotnet run --project samples/Live -- MODEL.zip RECORDING     yours, with a model from `scacsp train --causal`
using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

if (args.Length is not (0 or 2))
{
    Console.Error.WriteLine("Give a model and a recording, or nothing for simulated ones.");
    return 2;
}
var ml = new MLContext(seed: 0);
var (model, names, rate, signal) = args.Length == 2 ? FromFiles(args[0], args[1]) : Simulated();

var decoder = new StreamingDecoder(
    model,
    new()
    {
        Step = 0.5,
        ChannelNames = names,
        SampleRate = rate,
    }
);
Action<Decision> show = decision =>
    Console.WriteLine(
        decision.HasAnswer
            ? $"{decision.EndSample / rate,6:F1} s  {decoder.Classes[decision.BestClass]} "
                + $"({decision.Probabilities[decision.BestClass]:F2})"
            : $"{decision.EndSample / rate,6:F1} s  no answer"
    );
foreach (float[] chunk in Chunks(signal, samplesEach: 8))
    decoder.Push(chunk, show);
return 0;

(ITransformer, string[], double, float[][]) FromFiles(string modelPath, string recordingPath)
{
    var recording = Recording.Read(recordingPath);
    return (
        ModelFile.Load(ml, modelPath),
        [.. recording.Channels.Select(channel => channel.Name)],
        recording.SampleRate,
        [.. recording.Channels.Select(channel => channel.Values.ToArray())]
    );
}

(ITransformer, string[], double, float[][]) Simulated()
{
    // The first half second of each training trial only lets the filter settle.
    var options = new BandPassOptions
    {
        Causal = true,
        MarginBefore = 64,
        SampleRate = MotorImagery.SampleRate,
        ChannelNames = MotorImagery.Channels,
    };
    ITransformer trained = ml
        .Transforms.Conversion.MapValueToKey("Label")
        .Append(ml.Transforms.BandPass("Trial", options: options))
        .Append(ml.MulticlassClassification.Trainers.RecommendedScaCsp())
        .Fit(ml.Data.LoadFromEnumerable(MotorImagery.Simulate(trials: 160, seed: 1)));

    List<Row> trials = MotorImagery.Simulate(trials: 6, seed: 2);
    Console.WriteLine($"Simulated, 2 s each: {string.Join(", ", trials.Select(row => row.Label))}. One sample is lost at 8.2 s.");
    float[][] channels =
    [
        .. MotorImagery.Channels.Select((_, i) => trials.SelectMany(row => row.Trial.Chunk(256).ElementAt(i)).ToArray()),
    ];
    channels[0][1050] = float.NaN;
    return (trained, MotorImagery.Channels, MotorImagery.SampleRate, channels);
}

static IEnumerable<float[]> Chunks(float[][] channels, int samplesEach) =>
    Enumerable
        .Range(0, channels[0].Length)
        .SelectMany(t => channels.Select(channel => channel[t]))
        .Chunk(samplesEach * channels.Length);
