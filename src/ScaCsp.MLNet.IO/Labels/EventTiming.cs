namespace ScaCsp.MLNet.IO;

/// <summary>Measures how events keep time with each other.</summary>
internal static class EventTiming
{
    /// <summary>Markers that a program sends one after the other arrive within this many seconds.</summary>
    public const double SameInstant = 0.05;

    /// <summary>The range of the middle four fifths of some times; 0 if there are none.</summary>
    public static double Spread(IEnumerable<double> seconds)
    {
        double[] sorted = [.. seconds.Order()];
        return sorted.Length == 0 ? 0 : sorted[^(1 + sorted.Length / 10)] - sorted[sorted.Length / 10];
    }
}
