namespace Samples;

/// <summary>
/// Simulates four-class motor imagery. Four sources under the scalp each carry a mu rhythm, and imagining a movement weakens
/// one of them. The rhythms are mixed into 16 channels with background sources and sensor noise. Values are in µV.
/// </summary>
internal static class MotorImagery
{
    public const int SampleRate = 128;
    private const int Samples = 2 * SampleRate,
        Sources = 14;

    public static readonly string[] Classes = ["left", "right", "feet", "tongue"];

    // A 4 × 4 grid, front to back and left to right.
    public static readonly string[] Channels =
    [
        "FC3",
        "FC1",
        "FC2",
        "FC4",
        "C3",
        "C1",
        "C2",
        "C4",
        "CP3",
        "CP1",
        "CP2",
        "CP4",
        "P3",
        "P1",
        "P2",
        "P4",
    ];

    private static readonly (double X, double Y)[] MotorAreas = [(3, 1.2), (0, 1.2), (1.5, 1), (1.5, 2.8)];

    public static List<Row> Simulate(int trials, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, trials).Select(index => Trial(index % Classes.Length, random))];
    }

    private static Row Trial(int imagined, Random random)
    {
        float[] trial = [.. Enumerable.Range(0, Channels.Length * Samples).Select(_ => (float)(3 * Gaussian(random)))];
        for (int source = 0; source < Sources; source++)
        {
            bool isMotor = source < MotorAreas.Length;
            var (x, y) = isMotor ? MotorAreas[source] : (source * 1.7 % 3, source * 1.1 % 3);
            double amplitude = (source == imagined ? 5 : 10) * Math.Exp(0.22 * Gaussian(random));
            double hertz = 9 + 3 * random.NextDouble(),
                phase = 2 * Math.PI * random.NextDouble(),
                drift = 0;
            for (int t = 0; t < Samples; t++)
            {
                drift = 0.9 * drift + 0.3 * Gaussian(random);
                double value = amplitude * (isMotor ? Math.Sin(2 * Math.PI * hertz * t / SampleRate + phase) : drift);
                for (int channel = 0; channel < Channels.Length; channel++)
                    trial[channel * Samples + t] += (float)(
                        value / (1 + Math.Pow(channel % 4 - x, 2) + Math.Pow(channel / 4 - y, 2))
                    );
            }
        }
        return new Row { Trial = trial, Label = Classes[imagined] };
    }

    private static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
