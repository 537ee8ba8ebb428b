using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace ScaCsp.MLNet.IO;

/// <summary>Each class's power spectrum through a spatial filter, by Welch's method on the unfiltered window.</summary>
internal sealed class ClassSpectra
{
    private const int MostTrialsOfAClass = 150;
    private const double LowestHertz = 2,
        HighestHertz = 45,
        DeepestDecibels = 50;

    private readonly TrialLayout _layout;
    private readonly (string Name, Trial[] Trials)[] _classes;
    private readonly double[] _taper;
    private readonly int _length;
    private readonly int[] _bins;
    private readonly double _hertzPerBin;

    /// <summary>For trials that have samples and a rate.</summary>
    public ClassSpectra(TrialSet set, FrequencyBand? band)
    {
        _layout = set.Layout;
        double rate = _layout.SampleRate!.Value;
        _classes =
        [
            .. set.Trials.Where(trial => trial.Label is not null && Array.TrueForAll(trial.Data, float.IsFinite))
                .GroupBy(trial => trial.Label!)
                .OrderBy(members => members.Key, StringComparer.Ordinal)
                .Select(members => (members.Key, Thinned([.. members]))),
        ];
        _taper = Window.HannPeriodic(Math.Min(_layout.WindowSamples, Math.Max(2, (int)Math.Round(rate))));
        _length = _taper.Length.CeilingToPowerOfTwo();
        _hertzPerBin = rate / _length;
        double from = Math.Min(LowestHertz, band?.Low ?? LowestHertz),
            to = Math.Max(HighestHertz, 1.2 * band?.High ?? 0);
        _bins = [.. Enumerable.Range(1, _length / 2).Where(bin => bin * _hertzPerBin >= from && bin * _hertzPerBin <= to)];
    }

    public bool IsEmpty => _bins.Length < 2 || _classes.Length == 0;

    public IEnumerable<double> Frequencies => _bins.Select(bin => bin * _hertzPerBin);

    /// <summary>For each class, decibels below the highest peak of all, since a filter's scale is arbitrary.</summary>
    public double[][] Through(IReadOnlyList<double> filter)
    {
        double[][] powers = [.. _classes.Select(own => MeanPower(own.Trials, filter))];
        double peak = Math.Max(double.Epsilon, powers.Max(power => power.Max()));
        double Decibels(double power) => Math.Max(-DeepestDecibels, 10 * Math.Log10(power / peak));
        return [.. powers.Select(power => Array.ConvertAll(power, Decibels))];
    }

    public string Draw(IReadOnlyList<double> filter)
    {
        double[][] levels = Through(filter);
        Axis across = new("Frequency (Hz)", 0, Frequencies.Last()),
            up = Axis.Around("Power (dB)", levels.SelectMany(level => level));
        return Chart.Draw(across, up, "spectrum of each class", chart =>
        {
            foreach (var (index, level) in levels.Index())
                chart.Canvas.Line(Frequencies.Zip(level, chart.At), 1.8, Chart.ColourOf(index));
        }, [.. _classes.Select(own => own.Name)]);
    }

    private static Trial[] Thinned(Trial[] trials) =>
        [.. trials.Where((_, index) => index % ((trials.Length - 1) / MostTrialsOfAClass + 1) == 0)];

    private double[] MeanPower(Trial[] trials, IReadOnlyList<double> filter)
    {
        double[] power = new double[_bins.Length],
            source = new double[_layout.WindowSamples];
        var segment = new Complex[_length];
        foreach (Trial trial in trials)
        {
            Array.Clear(source);
            foreach (var (channel, weight) in filter.Index())
            {
                ReadOnlySpan<float> values = trial.Window(_layout, channel).Span;
                for (int sample = 0; sample < source.Length; sample++)
                    source[sample] += weight * values[sample];
            }
            for (int start = 0; start + _taper.Length <= source.Length; start += _taper.Length / 2)
            {
                double mean = source.Skip(start).Take(_taper.Length).Average();
                for (int sample = 0; sample < _length; sample++)
                    segment[sample] = sample < _taper.Length ? _taper[sample] * (source[start + sample] - mean) : 0;
                Fourier.Forward(segment);
                foreach (var (index, bin) in _bins.Index())
                    power[index] += segment[bin].MagnitudeSquared() / trials.Length;
            }
        }
        return power;
    }
}
