using System.Globalization;
using System.Xml.Linq;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class ScalpMapTests
{
    private static readonly string[] Cap = "Fp1 Fp2 F7 F3 Fz F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2".Split(' ');

    [Fact]
    public void LeftIsLeftAndTheNoseIsUp()
    {
        XElement map = Draw(
            Cap,
            [
                .. Cap.Select(name =>
                    name switch
                    {
                        "F3" => 2.0,
                        "P4" => -2,
                        _ => 0,
                    }
                ),
            ]
        );

        // The strongest steps are painted last, blue and then red.
        XElement[] fills = [.. Named(map, "path").Where(path => path.Attribute("style").Value.Contains("evenodd"))];
        Assert.Contains("rgb(165,22,42)", fills[^1].Attribute("style").Value);
        Assert.All(Points(fills[^1]), point => Assert.True(point is [< 110, < 110]));
        Assert.All(Points(fills[^2]), point => Assert.True(point is [> 110, > 110]));
        Assert.Equal(["-2", "0", "2"], Named(map, "text").Select(text => text.Value));
    }

    [Fact]
    public void TheSurfaceMeetsEveryElectrodeAndContoursFollowItInsideTheHead()
    {
        var random = new Random(1);
        (ScalpPoint At, double Value)[] electrodes = [.. Cap.Select(name => (Electrodes.Find(name).Value, random.NextDouble()))];
        var surface = new ScalpSurface(electrodes);

        ScalpPoint[] outline = [.. new Contours(surface).Beyond(0.5).SelectMany(loop => loop)];

        Assert.All(electrodes, electrode => Assert.Equal(electrode.Value, surface.At(electrode.At), 1e-4));
        Assert.NotEmpty(outline);
        Assert.All(outline, point => Assert.InRange(point.DistanceTo(default), 0, 1 + 1e-12));
        Assert.All(outline.Where(point => point.DistanceTo(default) < 0.999), point =>
            Assert.Equal(0.5, surface.At(point), 0.01)
        );
    }

    [Theory]
    [InlineData(19, 0, "scalp map")]
    [InlineData(8, 2, "scalp map")]
    [InlineData(7, 0, "value of each channel")]
    [InlineData(8, 3, "value of each channel")]
    public void TooFewPositionsGiveBars(int known, int unknown, string kind)
    {
        string[] names = [.. Cap[..known], .. Enumerable.Repeat("Aux", unknown)];

        XElement picture = Draw(names, new double[names.Length]);

        Assert.Equal(kind, Named(picture, "title").Single().Value);
        Assert.Equal(unknown > 0, picture.Value.Contains("Aux"));
        Assert.DoesNotContain("NaN", picture.ToString());
    }

    [Fact]
    public void ChannelsWithoutNamesAreNumbered() =>
        Assert.Equal(["1", "2", "-3E-13", "0", "3E-13"], Named(Draw([], [1e-13, -3e-13]), "text").Select(text => text.Value));

    [Fact]
    public void TwoNamesForOnePlaceAreAveraged() =>
        Assert.Equal("3", Named(Draw([.. Cap, "T7"], [.. new double[Cap.Length], 6]), "text").Last().Value);

    [Fact]
    public void NamesStayText()
    {
        XElement bars = Draw(["<script>", "\u001b[2J\ud800"], [1, 2], "a & b");

        Assert.Equal(["a & b", "<script>", "\uFFFD[2J\uFFFD"], Named(bars, "text").Take(3).Select(text => text.Value));
    }

    [Fact]
    public void BadValuesAreRefused()
    {
        Assert.Contains("C4", Assert.Throws<ArgumentException>(() => ScalpMap.ToSvg(["C3", "C4"], [1, double.NaN])).Message);
        Assert.Throws<ArgumentException>(() => ScalpMap.ToSvg(["C3"], [1, 2]));
        Assert.Throws<ArgumentException>(() => ScalpMap.ToSvg([], []));
    }

    private static XElement Draw(string[] names, double[] values, string title = null) =>
        XElement.Parse(ScalpMap.ToSvg(names, values, title));

    private static IEnumerable<XElement> Named(XElement svg, string name) =>
        svg.Elements(XName.Get(name, "http://www.w3.org/2000/svg"));

    private static IEnumerable<double[]> Points(XElement path) =>
        path.Attribute("d")
            .Value.Split(['M', 'z', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split(',').Select(number => double.Parse(number, CultureInfo.InvariantCulture)).ToArray());
}
