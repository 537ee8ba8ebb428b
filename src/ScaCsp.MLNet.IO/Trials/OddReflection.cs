namespace ScaCsp.MLNet.IO;

/// <summary>Continues a signal past its ends in value and slope, so that a filter meets no step there.</summary>
internal static class OddReflection
{
    /// <summary>Fills a row outside [from, to), which holds at least two samples, again and again if they are few.</summary>
    public static void Fill(Span<float> row, int from, int to)
    {
        static float Mirror(float pivot, float value) => (float)Math.Clamp(2.0 * pivot - value, float.MinValue, float.MaxValue);
        while (from > 0 || to < row.Length)
        {
            int before = Math.Min(from, to - from - 1),
                after = Math.Min(row.Length - to, to - from - 1);
            for (int step = 1; step <= before; step++)
                row[from - step] = Mirror(row[from], row[from + step]);
            for (int step = 1; step <= after; step++)
                row[to - 1 + step] = Mirror(row[to - 1], row[to - 1 - step]);
            (from, to) = (from - before, to + after);
        }
    }

    /// <summary>
    /// Fills a target with a row from its sample <paramref name="first"/> on, reflected where the row has none.
    /// </summary>
    public static void Place(ReadOnlySpan<float> row, int first, Span<float> target)
    {
        var (from, to) = (Math.Max(0, -first), Math.Min(target.Length, row.Length - first));
        row[(from + first)..(to + first)].CopyTo(target[from..]);
        Fill(target, from, to);
    }
}
