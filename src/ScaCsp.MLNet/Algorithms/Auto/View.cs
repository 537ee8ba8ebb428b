namespace ScaCsp.MLNet.Algorithms;

/// <summary>One band of a trial during one part of its window.</summary>
/// <param name="Band">The band's place in the filter bank; 0 without one.</param>
/// <param name="Start">The first sample.</param>
/// <param name="Length">The number of samples.</param>
internal readonly record struct View(int Band, int Start, int Length)
{
    private const double PartSeconds = 1.2;
    private const int MostParts = 4;

    // A covariance with fewer independent samples for each channel is mostly noise.
    private const double LeastFreedom = 0.25;

    // Mu and beta whole, then in pieces that overlap, so that no one's peak falls between two. The rest serve wider bands.
    private static readonly FrequencyBand[] Rhythms =
    [
        new(7, 13), new(13, 31),
        new(7, 10), new(8.5, 11.5), new(10, 13), new(11.5, 15), new(13, 17), new(15, 20), new(17, 22), new(20, 26), new(22, 31),
        new(1, 4), new(4, 7), new(31, 45), new(45, 70), new(70, 110), new(110, 170),
    ];

    /// <summary>The whole band, then each rhythm that lies mostly inside it and that the window is long enough for.</summary>
    public static FrequencyBand[] BandsWithin(FrequencyBand whole, TrialLayout layout) =>
        [
            .. Rhythms
                .Select(rhythm => new FrequencyBand(Math.Max(rhythm.Low, whole.Low), Math.Min(rhythm.High, whole.High)))
                .Where((cut, index) => 3 * Width(cut) >= 2 * Width(Rhythms[index]))
                .Where(band => Freedom(band, layout.WindowSamples, layout) >= LeastFreedom)
                .Prepend(whole)
                .Distinct(),
        ];

    /// <summary>Each band over the whole window and over its parts. The first view is the first band's whole window.</summary>
    public static View[] Of(TrialLayout layout)
    {
        int samples = layout.RowLength;
        if (layout.Bands.Count == 0 || layout.SampleRate is not { } rate)
            return [.. Enumerable.Range(0, Math.Max(1, layout.Bands.Count)).Select(band => new View(band, 0, samples))];
        int parts = (int)Math.Clamp(Math.Round(samples / rate / PartSeconds), 1, Math.Min(MostParts, samples / 2));
        int Edge(int part) => samples * part / parts;
        return
        [
            .. Enumerable
                .Range(0, layout.Bands.Count)
                .SelectMany(band =>
                    Enumerable
                        .Range(0, parts)
                        .Select(part => new View(band, Edge(part), Edge(part + 1) - Edge(part)))
                        .Prepend(new View(band, 0, samples))
                )
                .Distinct()
                .Where((view, index) => index == 0 || view.Reliability(layout) >= LeastFreedom),
        ];
    }

    /// <summary>The independent samples for each channel, up to 1: what the view counts for before any label is seen.</summary>
    public double Reliability(TrialLayout layout) =>
        layout.Bands.Count == 0 ? 1 : Math.Min(1, Freedom(layout.Bands[Band], Length, layout));

    public FrequencyBand? BandIn(TrialLayout layout) => layout.Bands.Count > 0 ? layout.Bands[Band] : null;

    /// <summary>Seconds after the event, or after the window's start if that is unknown. Null without a sample rate.</summary>
    public (double Start, double End)? TimesIn(TrialLayout layout) =>
        layout is { IsCovariance: false, SampleRate: { } rate }
            ? ((layout.WindowStart ?? 0) + Start / rate, (layout.WindowStart ?? 0) + (Start + Length) / rate)
            : null;

    private static double Width(FrequencyBand band) => band.High - band.Low;

    private static double Freedom(FrequencyBand band, int samples, TrialLayout layout) =>
        2 * Width(band) * samples / layout.SampleRate / layout.Channels ?? 1;
}
