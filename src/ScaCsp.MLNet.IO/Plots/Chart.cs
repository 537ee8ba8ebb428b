using OxyPlot;

namespace ScaCsp.MLNet.IO;

/// <summary>A small plot with two axes and a grid.</summary>
internal sealed class Chart(SvgCanvas canvas, Axis x, Axis y)
{
    private const double Width = 260,
        Left = 44,
        Right = Width - 12,
        Top = 8,
        Bottom = 204;

    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    private static readonly string[] Palette = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    public static OxyColor GridColour { get; } = OxyColor.FromRgb(226, 230, 235);

    public static OxyColor Pale { get; } = OxyColor.FromRgb(112, 172, 212);

    public SvgCanvas Canvas => canvas;

    public static OxyColor ColourOf(int series) => OxyColor.Parse(Palette[series % Palette.Length]);

    /// <summary>Draws the axes, then the content, then a key to the named series.</summary>
    public static string Draw(Axis x, Axis y, string description, Action<Chart> draw, params IReadOnlyList<string> series) =>
        SvgCanvas.Draw(Bottom + 38 + 15 * ((series.Count + 1) / 2), null, description, canvas =>
        {
            var chart = new Chart(canvas, x, y);
            chart.DrawAxes();
            draw(chart);
            foreach (var (index, name) in series.Index())
            {
                double left = Left + index % 2 * (Right - Left) / 2,
                    top = Bottom + 44 + 15 * (index / 2);
                canvas.Line([new(left, top), new(left + 14, top)], 2.5, ColourOf(index));
                canvas.Text(left + 19, top + 4, SvgCanvas.Shorten(name, 13), size: 11, anchor: "start");
            }
        }, Width);

    public ScreenPoint At(double across, double up) =>
        new(Left + x.Share(across) * (Right - Left), Bottom - y.Share(up) * (Bottom - Top));

    /// <summary>Marks where the two values are equal.</summary>
    public void Diagonal()
    {
        double from = Math.Max(x.From, y.From),
            to = Math.Min(x.To, y.To);
        canvas.Dashes(At(from, from), At(to, to));
    }

    private void DrawAxes()
    {
        foreach (double tick in x.Ticks)
        {
            canvas.Line([At(tick, y.From), At(tick, y.To)], 1, GridColour);
            canvas.Text(At(tick, y.From).X, Bottom + 15, Axis.Label(tick), size: 11);
        }
        foreach (double tick in y.Ticks)
        {
            canvas.Line([At(x.From, tick), At(x.To, tick)], 1, GridColour);
            canvas.Text(Left - 6, At(x.From, tick).Y + 4, Axis.Label(tick), size: 11, anchor: "end");
        }
        canvas.Text((Left + Right) / 2, Bottom + 31, SvgCanvas.Shorten(x.Title, 34), size: 11);
        canvas.Text(12, (Top + Bottom) / 2, SvgCanvas.Shorten(y.Title, 34), size: 11, isUpright: true);
    }
}
