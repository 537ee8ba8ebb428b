using System.Text;
using System.Xml;
using OxyPlot;

namespace ScaCsp.MLNet.IO;

/// <summary>OxyPlot's SVG writer with what it lacks: a view box, paths with holes, and text that XML can hold.</summary>
internal sealed class SvgCanvas : SvgWriter
{
    public const double Width = 220;

    private const double TitleHeight = 20;

    private static readonly OxyColor Ink = OxyColor.FromRgb(40, 44, 52);

    private SvgCanvas(Stream stream, double width, double top, double height)
        : base(stream, width, top + height, isDocument: false)
    {
        NumberFormat = "0.##";
        WriteAttributeString("viewBox", Invariant($"0 {-top} {width} {top + height}"));
        WriteAttributeString("font-family", "sans-serif");
        WriteAttributeString("role", "img");
    }

    /// <summary>A picture of this height, under its title if it has one. The description is for screen readers.</summary>
    public static string Draw(double height, string? title, string description, Action<SvgCanvas> draw, double width = Width)
    {
        using var stream = new MemoryStream();
        using var canvas = new SvgCanvas(stream, width, title is null ? 0 : TitleHeight, height);
        canvas.WriteElementString("title", Printable(title is null ? description : $"{title}: {description}"));
        if (title is not null)
            canvas.Text(width / 2, -5, Shorten(title, 32), size: 13);
        draw(canvas);
        canvas.Complete();
        canvas.Flush();
        return Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF');
    }

    public static string Shorten(string text, int length) => text.Length <= length ? text : $"{text[..(length - 1)]}…";

    public void Box(double x, double y, double width, double height, OxyColor fill) =>
        WriteRectangle(x, y, width, height, $"fill:{ColorToString(fill)}", EdgeRenderingMode.PreferSharpness);

    public void Fill(IEnumerable<IEnumerable<ScreenPoint>> loops, OxyColor fill) =>
        Path(string.Concat(loops.Select(loop => $"M{Coordinates(loop)}z")), $"fill:{ColorToString(fill)};fill-rule:evenodd");

    public void Line(IEnumerable<ScreenPoint> points, double thickness, OxyColor? colour = null) =>
        Path($"M{Coordinates(points)}", Pen(thickness, colour));

    public void Dashes(ScreenPoint from, ScreenPoint to) =>
        Path($"M{Coordinates([from, to])}", $"{Pen(1, OxyColors.Gray)};stroke-dasharray:4");

    public void Dots(IEnumerable<ScreenPoint> points, double diameter, OxyColor? colour = null) =>
        Path(string.Concat(points.Select(point => $"M{Coordinates([point])}h0")), Pen(diameter, colour));

    public void Text(double x, double y, string text, double size, string anchor = "middle", bool isUpright = false)
    {
        WriteStartElement("text");
        if (isUpright)
            WriteAttributeString("transform", Invariant($"rotate(-90 {x:0.#} {y:0.#})"));
        WriteAttributeString("x", x);
        WriteAttributeString("y", y);
        WriteAttributeString("font-size", size);
        WriteAttributeString("text-anchor", anchor);
        WriteAttributeString("fill", ColorToString(Ink));
        WriteString(Printable(text));
        WriteEndElement();
    }

    private static string Coordinates(IEnumerable<ScreenPoint> points) =>
        string.Join(' ', points.Select(point => Invariant($"{point.X:0.#},{point.Y:0.#}")));

    private static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune =>
                    Rune.IsControl(rune) || (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value)) ? Rune.ReplacementChar : rune
                )
        );

    private string Pen(double thickness, OxyColor? colour) =>
        Invariant($"fill:none;stroke:{ColorToString(colour ?? Ink)};stroke-width:{thickness:0.##};")
        + "stroke-linecap:round;stroke-linejoin:round";

    private void Path(string data, string style)
    {
        if (data.Length == 0)
            return;
        WriteStartElement("path");
        WriteAttributeString("d", data);
        WriteAttributeString("style", style);
        WriteEndElement();
    }
}
