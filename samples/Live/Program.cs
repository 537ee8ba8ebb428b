// From cued runs to commands, with a simulated person: dotnet run --project samples/Live
// With a model of your own, it decodes a headset that sends Lab Streaming Layer: dotnet run --project samples/Live -- model.zip
using Microsoft.ML;
using ScaCsp.MLNet.IO;

var ml = new MLContext();
if (args.Length > 0)
{
    ControlWithHeadset(SavedModel.Load(ml, args[0]));
    return;
}

// Three runs, each of 20 efforts in a random order, with 7 s of rest after each.
var runs = new List<Recording>();
for (int run = 0; run < 3; run++)
{
    string[] movements = [.. Enumerable.Repeat("left", 10), .. Enumerable.Repeat("right", 10)];
    new Random(run).Shuffle(movements);
    RecordingEvent[] cues = [.. movements.Select((movement, index) => new RecordingEvent(10 + 11 * index, 4, movement))];
    using var person = new SimulatedSource(new() { Seed = run, Cues = cues });
    runs.Add(person.Record(seconds: 230));
}

Experiment experiment = Experiment.Of(ml, TrialSet.Cut(runs));
ControlTraining training = experiment.TrainControl(new() { FalseCommands = 1 });
Console.WriteLine(training.Expected.Verdict);

// Another day: the same person imagines the left hand after 20 s, and the right after 35 s.
using var nextDay = new SimulatedSource(new() { Seed = 9, Cues = [new(20, 4, "left"), new(35, 4, "right")] });
using var source = new RecordingSource(nextDay.Record(seconds: 50)) { Speed = double.PositiveInfinity };
new SourceDecoder(training.Model.Pipeline).Run(source, (decision, command) =>
{
    if (command is not null)
        Console.WriteLine($"{command}, at {decision.EndSample / source.Format.SampleRate:0.0} s");
});

static void ControlWithHeadset(SavedModel model)
{
    using var headset = LslSource.Open();
    var live = new SourceDecoder(model.Pipeline);
    using var outlet = new LslDecisions("commands", live.Decoder);
    live.Run(headset, outlet.Send);
}
