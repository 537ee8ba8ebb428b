using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A table's sample rate and breaks, from what the user, its comments and its time column say.</summary>
internal sealed partial class TableClock
{
    // Wireless headsets stamp samples as they arrive, in bursts. Only a longer silence than this is a break.
    private const double LongestJitterSeconds = 1;
    private const double RateTolerance = 0.012;

    private static readonly double[] UsualRates =
    [
        100,
        125,
        128,
        160,
        200,
        250,
        256,
        300,
        500,
        512,
        1000,
        1024,
        1600,
        2000,
        2048,
    ];

    private readonly List<double> _times;
    private readonly double? _unit;
    private readonly double _medianStep;
    private readonly bool _isSteady;

    /// <summary>Takes a time for each row, or none, and the seconds in one of their units if the header gives that.</summary>
    public TableClock(List<double> times, double? unit)
    {
        _times = times;
        double[] steps = [.. Enumerable.Range(1, Math.Max(0, times.Count - 1)).Select(Step).Where(double.IsFinite)];
        if (steps.Length == 0)
            return;
        Array.Sort(steps);
        _medianStep = steps[steps.Length / 2];
        // Steps of 4 might be milliseconds or anything else; steps of 0.004 can only be seconds.
        _unit = unit
            ?? times[times.Count / 2] switch
            {
                > 1e12 and < 5e12 => 1e-3,
                > 1e9 and < 5e9 => 1,
                _ => _medianStep < 0.09 && steps[^1] > 0 && !times.TrueForAll(double.IsInteger) ? 1 : null,
            };
        // Within a burst the steps can be even too, but then most of the time passes between the bursts.
        double inPauses = steps.Where(step => step > LongestSteadyStep && step * _unit <= LongestJitterSeconds).Sum();
        _isSteady =
            _medianStep > 0
            && inPauses < 0.5 * _medianStep * steps.Length
            && steps.Count(step => Math.Abs(step - _medianStep) <= 0.51 * _medianStep) >= 0.9 * steps.Length;
    }

    /// <summary>The rows that do not follow on from the row before.</summary>
    public IEnumerable<int> Breaks => Enumerable.Range(1, Math.Max(0, _times.Count - 1)).Where(IsBreak);

    /// <summary>One dropped sample is not worth losing a trial for.</summary>
    private double LongestSteadyStep => 2.5 * _medianStep;

    /// <summary>Seconds since midnight, or NaN. The date is not needed, and its order of day and month not known.</summary>
    public static double TimeOfDay(ReadOnlySpan<char> cell) =>
        ClockTime().Match(cell.ToString()) is { Success: true } match
            ? match.Groups.Values.Skip(1).Aggregate(0.0, (sum, part) => 60 * sum + (TextDecoding.Number(part.Value) ?? 0))
            : double.NaN;

    public double Rate(InputFile file, IEnumerable<TableLine> preamble, ReadOptions options, RecordingBuilder recording)
    {
        double? stated = preamble.Select(line => StatedRate(line.Text)).FirstOrDefault(rate => rate is not null);
        double? measured = MeasuredRate();
        if ((options.SampleRate ?? stated) is { } given)
        {
            double? other = options.SampleRate is not null && stated is not null ? stated : measured;
            if (other is { } own && Math.Abs(own - given) > RateTolerance * given)
                recording.Warn(Invariant($"read at {given} Hz, although the table suggests {own:0.###} Hz."));
            return given;
        }
        if (measured is { } rate)
        {
            if (!_isSteady)
                recording.Warn(
                    $"the time stamps are uneven and suggest {rate} Hz. "
                        + $"Give the sample rate{Setting.With(nameof(ReadOptions.SampleRate))} if that is wrong."
                );
            return rate;
        }
        if (options.FallbackSampleRate is not { } fallback)
        {
            string cause =
                _times.Count == 0 ? "the table has no time column and does not state its sample rate"
                : _unit is null ? "the time column has no unit, so it does not give the sample rate"
                : "the time column is too short or too uneven to give the sample rate";
            throw Errors.Argument(
                $"{file.Path}: {cause}. Give the sample rate in hertz{Setting.With(nameof(ReadOptions.SampleRate))}."
            );
        }
        recording.Warn(Invariant($"the table does not give its sample rate, so the model's {fallback} Hz was assumed."));
        return fallback;
    }

    private static double? StatedRate(string line) =>
        RateStatement().Match(line) is { Success: true } match
            ? TextDecoding.Number(match.Groups["rate"].Value) * (match.Groups["kilo"].Success ? 1000 : 1)
            : null;

    private double Step(int row) => _times[row] - _times[row - 1];

    private bool IsBreak(int row) =>
        _isSteady
            ? Step(row) < -0.5 * _medianStep || Step(row) > LongestSteadyStep
            : Math.Abs(Step(row)) * _unit > LongestJitterSeconds;

    private double? MeasuredRate()
    {
        double span = 0,
            shortest = double.MaxValue,
            longest = 0;
        int count = 0;
        for (int row = 1; row < _times.Count; row++)
        {
            if (Step(row) is var step && double.IsFinite(step) && !IsBreak(row))
                (span, count, shortest, longest) = (span + step, count + 1, Math.Min(shortest, step), Math.Max(longest, step));
        }
        if (count / (span * _unit) is not { } rate || !FileLimits.IsSampleRate(rate))
            return null;
        // Rounded times, or a dropped sample, leave the span uncertain by about the spread of the steps.
        double uncertainty = rate * Math.Max((longest - shortest) / span, 1e-6);
        double usual = UsualRates.MinBy(known => Math.Abs(known - rate));
        bool isNearUsual = Math.Abs(usual - rate) <= RateTolerance * rate;
        if (!_isSteady)
            return isNearUsual ? usual : null;
        if (isNearUsual && (Math.Abs(usual - rate) <= uncertainty || longest - shortest > 0.01 * _medianStep))
            return usual;
        return Math.Abs(Math.Round(rate) - rate) <= uncertainty ? Math.Round(rate) : Math.Round(rate, 4);
    }

    [GeneratedRegex("([0-9]{1,2}):([0-9]{2}):([0-9]{2}(?:[.,][0-9]+)?)")]
    private static partial Regex ClockTime();

    /// <summary>"%Sample Rate = 250 Hz" and the like, but not "1,000", which may be one or a thousand.</summary>
    [GeneratedRegex(
        @"\b(sampl(e|ing)[ _]?(rate|freq|frequency)|srate|sfreq|fs)(_hz)?\b[ ""]{0,3}([(\[]hz[)\]])?[ \t=:,;""]{1,8}"
            + @"(?<rate>(?>[0-9]{1,8}(\.[0-9]{1,12}|,[0-9]{1,2}(?![0-9]))?))(?![,' ]?[0-9]|e[-+0-9]) ?(?<kilo>khz)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RateStatement();
}
