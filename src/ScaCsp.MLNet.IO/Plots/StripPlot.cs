using OxyPlot;

namespace ScaCsp.MLNet.IO;

/// <summary>A row of dots for each name, with their mean and its interval beneath.</summary>
internal static class StripPlot
{
    private const double Width = 760,
        RowHeight = 36,
        LetterWidth = 7;

    private const int LongestName = 44;

    public sealed record Row(string Name, double[] Values, double Mean, double Low, double High);

    /// <summary>Draws the rows, and a dashed line at the value that they are to be compared with.</summary>
    public static string Draw(IReadOnlyList<Row> rows, string title, double reference)
    {
        var axis = Axis.Around(title, [reference, .. rows.SelectMany(row => (double[])[.. row.Values, row.Low, row.High])]);
        double left = 24 + LetterWidth * Math.Min(LongestName, rows.Max(row => row.Name.Length)),
            bottom = RowHeight * rows.Count;
        ScreenPoint At(double value, double y) => new(left + axis.Share(value) * (Width - left - 16), y);
        return SvgCanvas.Draw(bottom + 38, null, title, canvas =>
        {
            foreach (double tick in axis.Ticks)
            {
                canvas.Line([At(tick, 0), At(tick, bottom)], 1, Chart.GridColour);
                canvas.Text(At(tick, 0).X, bottom + 15, Axis.Label(tick), size: 12);
            }
            canvas.Text((left + Width) / 2, bottom + 32, title, size: 12);
            canvas.Dashes(At(reference, 0), At(reference, bottom));
            foreach (var (index, row) in rows.Index())
            {
                double top = RowHeight * index;
                canvas.Text(left - 12, top + 22, SvgCanvas.Shorten(row.Name, LongestName), size: 13, anchor: "end");
                // Neighbours are staggered, so that equal values do not hide each other.
                IEnumerable<ScreenPoint> dots = row.Values.Order().Select((value, place) => At(value, top + 8 + place % 3 * 4));
                canvas.Dots(dots, 5, Chart.Pale);
                canvas.Line([At(row.Low, top + 25), At(row.High, top + 25)], 2);
                canvas.Dots([At(row.Mean, top + 25)], 9);
            }
        }, Width);
    }
}
