using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A table's sample rate, from what the user, its comments, its time column and its device say.</summary>
/// <param name="fit">The fit of its time column; null if it has none.</param>
internal sealed partial class TableClock(ClockFit? fit)
{
    private const double RateTolerance = 0.012;

    // Radio links lose packets, and a short recording is timed badly, but not by more than this.
    private const double DeviceTolerance = 0.15;
    private const double HighestRate = 1e5;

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

    private static Setting RateOption => Setting.With(nameof(ReadOptions.SampleRate));

    /// <summary>The rate that a line above the data gives.</summary>
    public static double? StatedRate(string line) =>
        RateStatement().Match(line) is { Success: true } match
            ? TextDecoding.Number(match.Groups["rate"].Value) * (match.Groups["kilo"].Success ? 1000 : 1)
            : null;

    /// <summary>Whether the time column allows this rate.</summary>
    public bool Allows(double rate) =>
        fit?.Rate is not { } measured || IsWithin(measured, rate, Math.Max(RateTolerance, fit.Uncertainty));

    public double Rate(InputFile file, double? stated, double[] deviceRates, ReadOptions options, RecordingBuilder recording)
    {
        double? measured = MeasuredRate(deviceRates);
        if ((options.SampleRate ?? stated) is { } given)
        {
            double? other =
                options.SampleRate is not null && stated is not null ? stated
                : Allows(given) ? null
                : measured;
            if (other is { } own && !IsWithin(own, given, RateTolerance))
                recording.Warn(ReadFindings.Rate, $"read at {given} Hz, although the table suggests {own:0.###} Hz.");
            return given;
        }
        if (measured is { } rate)
        {
            bool isSure = fit!.Uncertainty < RateTolerance / 2 && IsWithin(fit.Rate!.Value, rate, RateTolerance / 2);
            if (!Allows(rate) || (!fit.IsSteady && !isSure))
                recording.Warn(
                    ReadFindings.Rate,
                    $"the time stamps are uneven and suggest {rate} Hz. Give the sample rate{RateOption} if that is wrong."
                );
            return rate;
        }
        if (options.FallbackSampleRate is { } fallback)
        {
            recording.Warn(
                ReadFindings.Rate,
                $"the table does not give its sample rate, so the model's {fallback} Hz was assumed."
            );
            return fallback;
        }
        if (deviceRates is [var only])
        {
            recording.Warn(ReadFindings.Rate, $"the table does not give its sample rate, so its device's {only} Hz was assumed.");
            return only;
        }
        string cause =
            fit is null ? "the table has no time column and does not state its sample rate"
            : !fit.HasUnit ? "the time column has no unit, so it does not give the sample rate"
            : "the time column is too short or too uneven to give the sample rate";
        string known = deviceRates.Length > 0 ? $" Its device has {Wording.Rates(deviceRates)}." : "";
        throw Errors
            .Argument($"{file.Path}: {cause}. Give the sample rate in hertz{RateOption}.{known}")
            .As(ReadProblem.NeedsRate);
    }

    private static bool IsWithin(double rate, double other, double share) => Math.Abs(rate - other) <= share * rate;

    private double? MeasuredRate(double[] deviceRates)
    {
        if (fit?.Rate is not { } rate || !FileLimits.IsSampleRate(rate) || rate > HighestRate)
            return null;
        double Nearest(double[] rates) => rates.DefaultIfEmpty(double.NaN).MinBy(known => Math.Abs(Math.Log(known / rate)));
        double own = Nearest(deviceRates),
            usual = Nearest(UsualRates);
        // Times that were computed, and not rounded or measured, are taken at their word.
        bool isExact = fit.IsSteady && fit.JitterInPeriods <= 0.01,
            isPrecise = fit.Uncertainty <= RateTolerance;
        double tolerance = isExact ? 2 * fit.Uncertainty : RateTolerance;
        if (IsWithin(rate, own, Math.Max(tolerance, fit.Uncertainty)))
            return own;
        if (IsWithin(rate, usual, tolerance) && (isPrecise || double.IsNaN(own)))
            return usual;
        if (!isExact && IsWithin(rate, own, DeviceTolerance))
            return own;
        if (!fit.IsSteady)
            return isPrecise && rate >= 20 ? Math.Round(rate) : null;
        return IsWithin(rate, Math.Round(rate), 2 * fit.Uncertainty) ? Math.Round(rate) : Math.Round(rate, 4);
    }

    /// <summary>"%Sample Rate = 250 Hz", OpenViBE's "Time:128Hz" and the like, but not "1,000", which may be one.</summary>
    [GeneratedRegex(
        @"\b(sampl(e|ing)[ _]?(rate|freq|frequency)|sampling(?=:)|time(?=:[0-9]+hz)|srate|sfreq|fs)(_hz)?\b"
            + @"[ ""]{0,3}([(\[]hz[)\]])?[ \t=:,;""]{1,8}(eeg_)?"
            + @"(?<rate>(?>[0-9]{1,8}(\.[0-9]{1,12}|,[0-9]{1,2}(?![0-9]))?))(?![,' ]?[0-9]|e[-+0-9]) ?(?<kilo>khz)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RateStatement();
}
