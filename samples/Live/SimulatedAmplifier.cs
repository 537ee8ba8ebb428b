using MathNet.Numerics.Distributions;

namespace Live;

/// <summary>
/// A simulated person, who does as asked. Each hemisphere has a mu rhythm, which imagining the opposite hand weakens. It is
/// mixed into eight channels with slow background activity, sensor noise and offsets.
/// </summary>
internal sealed class SimulatedAmplifier : Playback, IAmplifier
{
    private const int Rate = 128;

    private static readonly (string Name, double X, double Y)[] Electrodes =
    [
        ("C3", -1, 0),
        ("Cz", 0, 0),
        ("C4", 1, 0),
        ("FC3", -0.9, 0.6),
        ("FC4", 0.9, 0.6),
        ("CP3", -0.9, -0.6),
        ("CP4", 0.9, -0.6),
        ("Pz", 0, -1),
    ];

    private readonly Normal _noise = new(new Random(1));
    private readonly Source[] _sources =
    [
        new(-1, 0, Hertz: 10.5, WeakenedBy: Session.Right), new(1, 0, Hertz: 11, WeakenedBy: Session.Left),
        new(0, -1.5, Hertz: 9.5), new(-0.5, 1, Hertz: 1), new(0.7, -0.4, Hertz: 2),
    ];
    private string? _imagined;

    public string Name => "Simulated headset";

    public override IReadOnlyList<string> ChannelNames { get; } = [.. Electrodes.Select(electrode => electrode.Name)];

    public override double SampleRate => Rate;

    public string? Ask(string? cue) => _imagined = cue;

    protected override IEnumerable<double> NextSample()
    {
        foreach (Source source in _sources)
            source.Step(_noise.Sample(), _imagined);
        return Electrodes.Select(at => 300 * at.X + 3 * _noise.Sample() + _sources.Sum(source => source.HeardAt(at.X, at.Y)));
    }

    // Noise through a resonator, whose strength follows the imagery within half a second.
    private sealed record Source(double X, double Y, double Hertz, string? WeakenedBy = null)
    {
        private const double Damping = 0.9;

        private double _now, _before, _strength = 1;

        public void Step(double noise, string? imagined)
        {
            double next = 2 * Damping * Math.Cos(2 * Math.PI * Hertz / Rate) * _now - Damping * Damping * _before + 3 * noise;
            (_now, _before) = (next, _now);
            _strength += ((imagined is not null && imagined == WeakenedBy ? 0.3 : 1) - _strength) / (0.25 * Rate);
        }

        public double HeardAt(double x, double y) => _strength * _now / (1 + 2 * ((x - X) * (x - X) + (y - Y) * (y - Y)));
    }
}
