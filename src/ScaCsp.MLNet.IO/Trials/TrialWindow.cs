namespace ScaCsp.MLNet.IO;

/// <summary>The part of a recording that is cut at each event.</summary>
/// <param name="Start">Seconds from the event to the window's start.</param>
/// <param name="End">Seconds from the event to the window's end.</param>
public readonly record struct TrialWindow(double Start, double End)
{
    internal static TrialWindow Default => new(0.5, 2.5);

    /// <summary>Where a window lies in samples. The counts are whole, but may be too large for an integer.</summary>
    internal (double Offset, double Length) InSamples(double rate) =>
        (Math.Round(Start * rate), Math.Round((End - Start) * rate));

    /// <summary>The window of a layout that knows its rate and its start.</summary>
    internal static TrialWindow Of(TrialLayout layout) =>
        new(layout.WindowStart!.Value, layout.WindowStart.Value + layout.WindowSamples / layout.SampleRate!.Value);
}
