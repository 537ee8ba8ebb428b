namespace ScaCsp.MLNet.IO;

/// <summary>Draws a bar for each channel, from a zero line.</summary>
internal static class BarPlot
{
    private const double Left = 84,
        HalfWidth = 54,
        Zero = Left + HalfWidth,
        Top = 4,
        RowHeight = 18,
        TallestPlot = 420;

    public static string Draw((string Name, double Value)[] channels, string? title)
    {
        double limit = ColourScale.Limit(channels.Select(channel => channel.Value));
        double row = Math.Min(RowHeight, TallestPlot / channels.Length),
            bottom = Top + row * channels.Length;
        // Many channels get thinner bars, and only as many names as can be read.
        int namedEvery = (int)Math.Ceiling(12 / row);
        return SvgCanvas.Draw(bottom + 32, title, "value of each channel", canvas =>
        {
            foreach (var (index, (name, value)) in channels.Index())
            {
                double length = value / limit * HalfWidth,
                    y = Top + index * row;
                int step = Math.Sign(value) * (int)Math.Ceiling(Math.Abs(value) / limit * ColourScale.Steps);
                canvas.Box(Zero + Math.Min(length, 0), y + 0.1 * row, Math.Abs(length), 0.8 * row, ColourScale.Of(step));
                if (index % namedEvery == 0)
                    canvas.Text(Left - 4, y + row / 2 + 4, SvgCanvas.Shorten(name, 12), size: 11, anchor: "end");
            }
            canvas.Line([new(Zero, Top), new(Zero, bottom)], 0.8);
            ColourScale.DrawLegend(canvas, Left, 2 * HalfWidth, bottom + 6, limit);
        });
    }
}
