using System.Numerics;
using MathNet.Numerics.Distributions;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// The simulator's signal, in µV. The areas of the hands and the feet each have a mu and a beta rhythm, which imagining that
/// movement weakens. They are mixed with occipital alpha, a background that falls with frequency, sensor noise and offsets.
/// </summary>
internal sealed class SimulatedHead
{
    public const string Left = "left",
        Right = "right",
        Feet = "feet";

    private const double SensorNoise = 1.5,
        ResponseSeconds = 0.25;

    // Seen from above, with the nose at positive Y.
    private static readonly (string Name, double X, double Y)[] Electrodes =
    [
        ("FC3", -0.9, 0.6),
        ("FC4", 0.9, 0.6),
        ("C3", -1, 0),
        ("Cz", 0, 0),
        ("C4", 1, 0),
        ("CP3", -0.9, -0.6),
        ("CP4", 0.9, -0.6),
        ("Pz", 0, -1.1),
    ];

    private readonly List<Generator> _generators = [];
    private readonly Normal _noise;
    private readonly double[] _offsets;
    private readonly double _rate,
        _skill;
    private string? _intention;
    private double _effort,
        _untilReaction;

    public SimulatedHead(SimulatorOptions options)
    {
        (_rate, _skill) = (options.SampleRate, options.Skill);
        var person = new Normal(new Random(options.Person));
        _noise = new Normal(new Random(unchecked(7919 * options.Person + 104_729 * options.Seed + 1)));
        _offsets = [.. Electrodes.Select(_ => 200 * _noise.Sample())];
        var (capX, capY) = (0.03 * _noise.Sample(), 0.03 * _noise.Sample());
        double[] GainsAt(double x, double y)
        {
            (x, y) = (x + capX + 0.07 * person.Sample(), y + capY + 0.07 * person.Sample());
            return [.. Electrodes.Select(at => 1 / (1 + 2 * (Math.Pow(at.X - x, 2) + Math.Pow(at.Y - y, 2))))];
        }

        double mu = 10.5 + Math.Clamp(0.7 * person.Sample(), -1.5, 1.5);
        foreach (var (x, movement) in new[] { (-1.0, Right), (1.0, Left), (0.0, Feet) })
        {
            double[] gains = GainsAt(x, 0);
            _generators.Add(new Generator(gains, _rate, hertz: mu, bandwidth: 3, size: 9, movement));
            _generators.Add(new Generator(gains, _rate, hertz: 2 * mu, bandwidth: 6, size: 4, movement));
        }
        _generators.Add(new Generator(GainsAt(0, -1.7), _rate, hertz: mu - 0.7, bandwidth: 1.5, size: 16));
        foreach (var (_, x, y) in Electrodes)
        {
            _generators.Add(new Generator(GainsAt(1.3 * x, 1.3 * y), _rate, hertz: 0, bandwidth: 1.5, size: 9));
            _generators.Add(new Generator(GainsAt(1.3 * x, 1.3 * y), _rate, hertz: 0, bandwidth: 25, size: 2.5));
        }
    }

    public static IEnumerable<string> ChannelNames => Electrodes.Select(electrode => electrode.Name);

    /// <summary>Makes the next sample.</summary>
    public void Fill(Span<double> sample, string? intention)
    {
        if (intention != _intention)
        {
            // No two efforts are alike, and none starts at once.
            _intention = intention;
            _effort = Math.Clamp(_skill * (1 + 0.2 * _noise.Sample()), 0, 0.95);
            _untilReaction = 0.3 + 0.05 * _noise.Sample();
        }
        _untilReaction -= 1 / _rate;
        for (int channel = 0; channel < sample.Length; channel++)
            sample[channel] = _offsets[channel] + SensorNoise * _noise.Sample();
        foreach (Generator generator in _generators)
        {
            if (generator.WeakenedBy is { } movement && _untilReaction <= 0)
            {
                double goal = movement.Equals(intention, StringComparison.OrdinalIgnoreCase) ? 1 - _effort : 1;
                generator.Strength += (goal - generator.Strength) / (ResponseSeconds * _rate);
            }
            generator.AddTo(sample, _noise);
        }
    }

    /// <summary>Noise through a resonator, so that it waxes and wanes. Its size is its standard deviation at any rate.</summary>
    private sealed class Generator(
        double[] gains,
        double rate,
        double hertz,
        double bandwidth,
        double size,
        string? weakenedBy = null
    )
    {
        private readonly Complex _pole = Complex.FromPolarCoordinates(
            Math.Exp(-Math.PI * bandwidth / rate),
            2 * Math.PI * hertz / rate
        );
        private readonly double _drive = size * Math.Sqrt(1 - Math.Exp(-2 * Math.PI * bandwidth / rate));
        private Complex _state;

        public string? WeakenedBy => weakenedBy;

        public double Strength { get; set; } = 1;

        public void AddTo(Span<double> sample, Normal noise)
        {
            _state = _pole * _state + _drive * new Complex(noise.Sample(), hertz > 0 ? noise.Sample() : 0);
            for (int channel = 0; channel < sample.Length; channel++)
                sample[channel] += gains[channel] * Strength * _state.Real;
        }
    }
}
