namespace ScaCsp.MLNet.Tests;

/// <summary>A copy of a decision.</summary>
internal sealed record Heard(long End, float[] Scores, int Best, DecisionStatus Status, int Channel, double Distance);

/// <summary>Simulated trials of 8 channels, with a margin and a window of a second each, and streams made of them.</summary>
internal static class SimulatedStream
{
    public const int Length = 200;

    public static TheoryData<string> EveryMethod => [.. DecodingMethod.All.Select(method => method.Name)];

    public static Simulated Trials(int count, double effect = 0.6, int classes = 2)
    {
        var data = Simulated.Create(count, classes, samples: Length, effect: effect);
        return data with { Layout = data.Layout with { MarginBefore = Length / 2 } };
    }

    public static ITransformer Train(this Simulated data, string method, AlignmentMode? alignment = null)
    {
        var ml = new MLContext(seed: 0);
        return new DecodingMethod(method) { Causal = true, Alignment = alignment }.Fit(ml, data.View(ml));
    }

    /// <summary>The trials one after another, as channels × samples, with each sample changed by its channel and time.</summary>
    public static double[,] Joined(this Simulated data, Func<int, int, double, double>? change = null) =>
        Simulated.MatrixOf(8, data.Rows.Length * Length, (channel, t) =>
            (change ?? ((_, _, value) => value))(channel, t, data.Rows[t / Length].Trial[channel * Length + t % Length])
        );

    public static List<Heard> Hear(this StreamingDecoder decoder, double[,] signal)
    {
        var heard = new List<Heard>();
        decoder.Push(signal, each =>
            heard.Add(
                new(each.EndSample, [.. each.Probabilities], each.BestClass, each.Status, each.FaultyChannel, each.Distance)
            )
        );
        return heard;
    }

    /// <summary>The share of trials whose last decision is right.</summary>
    public static double AccuracyOn(this StreamingDecoder decoder, Simulated data) =>
        decoder
            .Hear(data.Joined())
            .Where(each => each.End % Length == 0)
            .Zip(data.Rows, (each, row) => each.Best >= 0 && decoder.Classes[each.Best] == row.Label ? 1 : 0)
            .Average();
}
