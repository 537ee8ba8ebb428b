using MathNet.Numerics.Statistics;
using ScaCsp.MLNet.IO;
using static System.FormattableString;

namespace ScaCsp.Benchmarks;

/// <summary>The tables of docs/live.md, on eight channels of PhysioNet's left and right hand runs: 4, 8 and 12.</summary>
internal static class LiveReport
{
    private const int Rate = 160;

    // A run of 125 s ends in zeros, which would be a fault of their own.
    private const int Loop = 124 * Rate;

    private static readonly MLContext ML = new(seed: 0);
    private static readonly TrialOptions Options = new()
    {
        Dataset = Dataset.PhysioNet,
        Channels = ["FC3", "FC4", "C3", "Cz", "C4", "CP3", "CP4", "Pz"],
    };

    public static void Print(string dataFolder)
    {
        string[] people =
        [
            .. Directory.GetDirectories(Path.Combine(dataFolder, "physionet"), "S*").Order(StringComparer.Ordinal),
        ];
        string[] methods = ["scacsp", "tangent", "auto"];
        Table.Header(
            "Method",
            "People",
            "Trials",
            "Hits",
            "Wrong",
            "False a minute",
            "Time to a hit, s",
            "Median distance",
            "Largest",
            "No answer"
        );
        foreach (string method in methods)
            Commands(method, people);
        Table.Header("Method", "Trained on run 4", "After learning run 8", "Trained on both");
        foreach (string method in methods)
            Learning(method, people);
        Table.Header("Method", "Faults", "Recovered", "Silence, s", "Right, clean", "Right, with faults", "Heap growth, bytes");
        foreach (string method in methods)
            AnHourOfFaults(method, people.Single(person => person.EndsWith("S007", StringComparison.Ordinal)));
    }

    public static void Commands(string method, string[] people)
    {
        var (distances, silent) = (new List<double>(), 0);
        void Hear(Decision decision, string? command)
        {
            distances.Add(decision.Distance);
            silent += decision.HasAnswer ? 0 : 1;
        }
        CommandReport[] reports =
        [
            .. people.Select(person => ReplayOf(person).Play(new StreamingDecoder(Train(method, null, person, 4, 8)), Hear)!),
        ];
        Table.Row(
            $"`{method}`",
            $"{people.Length}",
            $"{reports.Sum(report => report.Trials)}",
            $"{reports.Sum(report => report.Hits)}",
            $"{reports.Sum(report => report.WrongCommands)}",
            Invariant($"{60 * reports.Sum(report => report.FalseCommands) / reports.Sum(report => report.RestSeconds):F1}"),
            Invariant($"{reports.Select(report => report.TimeToCommand).Median():F1}"),
            Invariant($"{distances.Where(double.IsFinite).Median():F1}"),
            Invariant($"{distances.Max():F1}"),
            Invariant($"{100.0 * silent / distances.Count:F1}%")
        );
    }

    public static void Learning(string method, string[] people)
    {
        var rows = new List<double[]>();
        foreach (string person in people)
        {
            var (decoder, replay) = (new StreamingDecoder(Train(method, null, person, 4)), ReplayOf(person));
            double before = Accuracy(decoder, replay);
            Task.WaitAll(
                TrialSet
                    .Load([Run(person, 8)], Options)
                    .Trials.Select(trial => decoder.LearnAsync(trial.Values.Span, trial.Label!))
            );
            var retrained = new StreamingDecoder(Train(method, null, person, 4, 8));
            rows.Add([before, Accuracy(decoder, replay), Accuracy(retrained, replay)]);
        }
        Table.Row([
            $"`{method}`",
            .. Enumerable.Range(0, 3).Select(column => Invariant($"{100 * rows.Average(row => row[column]):F1}%")),
        ]);
    }

    // Run 12 in a loop, aligned online. Once a minute, one channel is lost, zero, railed or a hundred times as loud, for 0.5 s.
    public static void AnHourOfFaults(string method, string person)
    {
        const int Minute = 60 * Rate, FaultStart = 20 * Rate, FaultEnd = FaultStart + Rate / 2;
        ITransformer model = Train(method, AlignmentMode.Online, person, 4, 8);
        Replay replay = ReplayOf(person);
        Func<float, float>[] faults = [_ => float.NaN, _ => 0, _ => 187_500, value => 100 * value];
        (double Accuracy, int[] Silence, long Growth) Play(bool withFaults)
        {
            var (decoder, score) = (new StreamingDecoder(model), new TrialScore(replay));
            int[] silence = new int[60];
            Action<Decision> hear = decision =>
            {
                score.Add(decoder, decision);
                if (!decision.HasAnswer)
                    silence[(decision.EndSample - 1) / Minute] = (int)((decision.EndSample - 1) % Minute) + 1 - FaultEnd;
            };
            float[] sample = new float[decoder.Channels];
            long warm = 0;
            for (int t = 0; t < 60 * Minute; t++)
            {
                for (int channel = 0; channel < sample.Length; channel++)
                    sample[channel] = replay.Recording.Channels[channel].Values.Span[t % Loop];
                int broken = t / Minute / faults.Length % sample.Length;
                if (withFaults && t % Minute is >= FaultStart and < FaultEnd)
                    sample[broken] = faults[t / Minute % faults.Length](sample[broken]);
                decoder.Push(sample, hear);
                warm = t == 5 * Minute ? GC.GetTotalMemory(forceFullCollection: true) : warm;
            }
            long growth = GC.GetTotalMemory(forceFullCollection: true) - warm;
            GC.KeepAlive(hear);
            return (score.Accuracy, silence, growth);
        }
        var (clean, spoilt) = (Play(withFaults: false), Play(withFaults: true));
        Table.Row(
            $"`{method}`",
            $"{spoilt.Silence.Length}",
            $"{spoilt.Silence.Count(samples => samples < 10 * Rate)}",
            Invariant($"{(spoilt.Silence.Max() + Rate / 2.0) / Rate:F1}"),
            Invariant($"{100 * clean.Accuracy:F1}%"),
            Invariant($"{100 * spoilt.Accuracy:F1}%"),
            $"{spoilt.Growth}"
        );
    }

    private static string Run(string person, int run) =>
        Path.Combine(person, Invariant($"{Path.GetFileName(person)}R{run:00}.edf"));

    private static ITransformer Train(string method, AlignmentMode? alignment, string person, params int[] runs) =>
        new DecodingMethod(method) { Causal = true, Alignment = alignment }.Fit(
            ML,
            TrialSet.Load(runs.Select(run => Run(person, run)), Options).ToDataView(ML)
        );

    private static Replay ReplayOf(string person)
    {
        var recording = Recording.Read(Run(person, 12), new() { Channels = Options.Channels });
        IEnumerable<RecordingEvent> cues = recording.Events.Where(cue => cue.Label != "T0");
        return new Replay(recording, cues.Select(cue => cue with { Label = cue.Label == "T1" ? "left" : "right" }));
    }

    private static double Accuracy(StreamingDecoder decoder, Replay replay)
    {
        var score = new TrialScore(replay);
        replay.Play(decoder, (decision, _) => score.Add(decoder, decision));
        return score.Accuracy;
    }

    /// <summary>Counts the decision nearest to 2.5 s after each cue, if it has an answer.</summary>
    private sealed class TrialScore(Replay replay)
    {
        private int _right, _answered;

        public double Accuracy => (double)_right / _answered;

        public void Add(StreamingDecoder decoder, Decision decision)
        {
            double time = (double)(decision.EndSample % Loop) / Rate;
            if (!decision.HasAnswer || replay.Cues.FirstOrDefault(cue => time - cue.Onset is >= 2.45 and < 2.55) is not { } cue)
                return;
            _answered++;
            _right += decoder.Classes[decision.BestClass] == cue.Label ? 1 : 0;
        }
    }
}
