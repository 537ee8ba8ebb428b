using OxyPlot;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// Evidence over time: a line for each command, the cued efforts as bands, the threshold, and a dot for each command given.
/// </summary>
internal static class EvidencePlot
{
    private const double Width = 900,
        Left = 34,
        Right = Width - 8,
        Top = 14,
        Bottom = 104;

    /// <param name="commands">Their names.</param>
    /// <param name="decisions">Each one's time, evidence, and command or −1.</param>
    /// <param name="efforts">The cues.</param>
    /// <param name="threshold">The evidence that a command needs.</param>
    public static string Draw(
        string[] commands,
        (double Time, float[] Evidence, int Command)[] decisions,
        RecordingEvent[] efforts,
        double threshold
    )
    {
        var time = new Axis("Seconds", decisions[0].Time, Math.Max(decisions[^1].Time, decisions[0].Time + 1));
        ScreenPoint At(double seconds, double evidence) =>
            new(Left + time.Share(seconds) * (Right - Left), Bottom - evidence * (Bottom - Top));
        void DrawAll(SvgCanvas canvas)
        {
            foreach (RecordingEvent effort in efforts)
            {
                double from = At(effort.Onset, 0).X;
                OxyColor colour = Chart.ColourOf(Array.IndexOf(commands, effort.Label)).ChangeSaturation(0.2);
                canvas.Box(
                    from,
                    Top,
                    At(effort.Onset + effort.Duration, 0).X - from,
                    Bottom - Top,
                    OxyColor.Interpolate(colour, OxyColors.White, 0.6)
                );
            }
            canvas.Line([At(time.From, 1), At(time.From, 0), At(time.To, 0)], 1, Chart.GridColour);
            canvas.Dashes(At(time.From, threshold), At(time.To, threshold));
            foreach (double tick in time.Ticks)
                canvas.Text(At(tick, 0).X, Bottom + 14, $"{Axis.Label(tick)} s", size: 11);
            foreach (int level in (int[])[0, 1])
                canvas.Text(Left - 6, At(time.From, level).Y + 4, $"{level}", size: 11, anchor: "end");
            foreach (var (k, name) in commands.Index())
            {
                canvas.Line(
                    decisions.Select(each => At(each.Time, each.Command == k ? threshold : each.Evidence[k])),
                    1.2,
                    Chart.ColourOf(k)
                );
                canvas.Dots(decisions.Where(each => each.Command == k).Select(each => At(each.Time, 1.08)), 6, Chart.ColourOf(k));
                canvas.Dots([new(Left + 110 * k, Bottom + 26)], 8, Chart.ColourOf(k));
                canvas.Text(Left + 110 * k + 9, Bottom + 30, SvgCanvas.Shorten(name, 14), size: 11, anchor: "start");
            }
        }
        return SvgCanvas.Draw(Bottom + 36, null, "Evidence over time, with the cues and the commands", DrawAll, Width);
    }
}
