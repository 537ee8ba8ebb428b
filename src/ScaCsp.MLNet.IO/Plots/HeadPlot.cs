using OxyPlot;

namespace ScaCsp.MLNet.IO;

/// <summary>Draws values as filled contours on a head.</summary>
internal static class HeadPlot
{
    private const double Radius = 94,
        CentreY = 110,
        LegendTop = 214,
        Height = 238,
        NoteHeight = 14;

    public static string Draw((ScalpPoint At, double Value)[] electrodes, string[] unplaced, string? title)
    {
        double limit = ColourScale.Limit(electrodes.Select(electrode => electrode.Value));
        var contours = new Contours(new ScalpSurface([.. electrodes.Select(item => (item.At, item.Value / limit))]));
        return SvgCanvas.Draw(Height + (unplaced.Length > 0 ? NoteHeight : 0), title, "scalp map", canvas =>
        {
            ScreenPoint[] head = [.. Arc(default, 1, 1, 0, 360)];
            canvas.Fill([head], ColourScale.Of(0));
            // Each step is painted over the weaker ones.
            foreach (int step in Enumerable.Range(1, ColourScale.Steps).SelectMany(size => (int[])[-size, size]))
            {
                double level = (step - Math.Sign(step) / 2.0) / ColourScale.Steps;
                canvas.Fill(contours.Beyond(level).Select(loop => loop.Select(OnCanvas)), ColourScale.Of(step));
            }
            canvas.Line(head, 1.6);
            canvas.Line([OnCanvas(new(-0.13, 0.992)), OnCanvas(new(0, 1.13)), OnCanvas(new(0.13, 0.992))], 1.6);
            canvas.Line(Arc(new(0.99, 0), 0.09, 0.17, -90, 90), 1.6);
            canvas.Line(Arc(new(-0.99, 0), 0.09, 0.17, 90, 270), 1.6);
            canvas.Dots(electrodes.Select(electrode => OnCanvas(electrode.At)), 2.4);
            ColourScale.DrawLegend(canvas, SvgCanvas.Width / 4, SvgCanvas.Width / 2, LegendTop, limit);
            string note = SvgCanvas.Shorten($"Not drawn: {string.Join(", ", unplaced)}", 36);
            if (unplaced.Length > 0)
                canvas.Text(SvgCanvas.Width / 2, Height + 9, note, size: 11);
        });
    }

    private static ScreenPoint OnCanvas(ScalpPoint point) =>
        new(SvgCanvas.Width / 2 + Radius * point.X, CentreY - Radius * point.Y);

    private static IEnumerable<ScreenPoint> Arc(ScalpPoint centre, double width, double height, int fromDegrees, int toDegrees)
    {
        for (int degrees = fromDegrees; degrees <= toDegrees; degrees += 5)
        {
            var (sine, cosine) = double.SinCosPi(degrees / 180.0);
            yield return OnCanvas(new(centre.X + width * cosine, centre.Y + height * sine));
        }
    }
}
