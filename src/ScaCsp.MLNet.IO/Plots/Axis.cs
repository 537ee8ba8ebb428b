namespace ScaCsp.MLNet.IO;

/// <summary>A range of values, with round ticks inside it.</summary>
internal sealed record Axis(string Title, double From, double To)
{
    private const int MostTicks = 6;

    public double Step
    {
        get
        {
            double least = (To - From) / MostTicks,
                power = Math.Pow(10, Math.Floor(Math.Log10(least)));
            return power * ((double[])[1, 2, 5, 10]).First(factor => factor * power >= least * (1 - 1e-9));
        }
    }

    public IEnumerable<double> Ticks
    {
        get
        {
            int first = (int)Math.Ceiling(From / Step - 1e-9),
                last = (int)Math.Floor(To / Step + 1e-9);
            return Enumerable.Range(first, last - first + 1).Select(count => count * Step);
        }
    }

    /// <summary>From the tick below the values to the tick above them.</summary>
    public static Axis Around(string title, IEnumerable<double> values)
    {
        double[] all = [.. values];
        var tight = new Axis(title, all.Min(), Math.Max(all.Max(), all.Min() + 1));
        return new(title, Math.Floor(tight.From / tight.Step) * tight.Step, Math.Ceiling(tight.To / tight.Step) * tight.Step);
    }

    public static string Label(double tick) => Invariant($"{tick:G4}");

    /// <summary>How far along the axis a value lies, from 0 to 1.</summary>
    public double Share(double value) => Math.Clamp((value - From) / (To - From), 0, 1);
}
