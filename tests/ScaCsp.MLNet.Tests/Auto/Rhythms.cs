namespace ScaCsp.MLNet.Tests;

/// <summary>Simulated people: in each class, a rhythm under one electrode weakens during the second half of the trial.</summary>
internal static class Rhythms
{
    public static readonly string[] Channels = ["C3", "C4", "Cz", "Pz", "F3", "F4"];

    private const int Rate = 100,
        Samples = 200;

    /// <summary>People differ in how their sources mix, and in each channel's gain.</summary>
    public static Simulated Of(int person, int trials = 40, int classes = 2, double hertz = 11.5, double left = 0.4)
    {
        var random = new Random(person);
        double[,] mixing = Simulated.Mixing(Channels.Length, random);
        double[] gains = [.. Channels.Select(_ => Math.Exp(0.5 * Simulated.Gaussian(random)))];
        IEnumerable<float> Source(bool weakens)
        {
            double phase = 2 * Math.PI * random.NextDouble(),
                size = Math.Exp(0.15 * Simulated.Gaussian(random));
            double Wave(int t) =>
                size * (weakens && 2 * t >= Samples ? left : 1) * Math.Sin(phase + 2 * Math.PI * hertz * t / Rate);
            return Enumerable.Range(0, Samples).Select(t => (float)(Wave(t) + Simulated.Gaussian(random)));
        }
        Row Trial(int index) =>
            new()
            {
                Trial = [.. Channels.SelectMany((_, source) => Source(source == index % classes))],
                Label = $"class{index % classes}",
                Recording = $"person{person}",
            };
        var layout = new TrialLayout { Channels = Channels.Length, Samples = Samples, SampleRate = Rate, WindowStart = 0.5 };
        return new Simulated(layout, [.. Enumerable.Range(0, trials).Select(Trial)])
            .Mixed(Channels.Length, (i, j) => gains[i] * mixing[i, j])
            .Named(Channels);
    }

    public static Simulated Only(this Simulated data, params string[] names) =>
        data.Mixed(names.Length, (i, j) => data.Layout.ChannelNames[j] == names[i] ? 1 : 0).Named(names);

    public static DecodingMetrics Tested(this ITransformer model, MLContext ml, Simulated data) =>
        DecodingMetrics.Of(model.Transform(data.View(ml)));
}
