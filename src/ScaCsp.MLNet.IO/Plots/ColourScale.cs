using OxyPlot;

namespace ScaCsp.MLNet.IO;

/// <summary>Blue through white to red, in as many steps below zero as above.</summary>
internal static class ColourScale
{
    public const int Steps = 8;

    private static readonly OxyPalette Palette = OxyPalette.Interpolate(
        2 * Steps + 1,
        OxyColor.FromRgb(24, 78, 150),
        OxyColor.FromRgb(112, 172, 212),
        OxyColor.FromRgb(250, 250, 248),
        OxyColor.FromRgb(238, 146, 112),
        OxyColor.FromRgb(165, 22, 42)
    );

    /// <summary>The colour of a step from −<see cref="Steps"/> to <see cref="Steps"/>.</summary>
    public static OxyColor Of(int step) => Palette.Colors[Steps + step];

    /// <summary>What the ends of the scale stand for; 1 if every value is zero.</summary>
    public static double Limit(IEnumerable<double> values) => values.Max(Math.Abs) is > 0 and double largest ? largest : 1;

    /// <summary>Draws the scale and its numbers across the picture, 24 units high.</summary>
    public static void DrawLegend(SvgCanvas canvas, double left, double width, double top, double limit)
    {
        double cell = width / (2 * Steps + 1);
        for (int step = -Steps; step <= Steps; step++)
            canvas.Box(left + (step + Steps) * cell, top, cell, 7, Of(step));
        for (int end = -1; end <= 1; end++)
            canvas.Text(left + (end + 1) * width / 2, top + 19, Invariant($"{end * limit:G3}"), size: 11);
    }
}
