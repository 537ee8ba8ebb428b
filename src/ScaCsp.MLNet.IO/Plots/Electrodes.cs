using System.Globalization;
using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A place on the head seen from above. Cz is the origin, the right ear (1, 0) and the nasion (0, 1).</summary>
internal readonly record struct ScalpPoint(double X, double Y)
{
    public double DistanceTo(ScalpPoint other) => double.Hypot(X - other.X, Y - other.Y);
}

/// <summary>
/// Electrode positions on a spherical head whose equator runs through nasion, ears and inion. The distance from the
/// origin is proportional to the distance from Cz along the scalp.
/// </summary>
internal static partial class Electrodes
{
    // A tenth of the way from nasion to inion, which is also a twentieth of the way round the head.
    private const double Step = Math.PI / 10;

    // The ring through Fpz, T7 and Oz is this many steps from Cz, and 7 and 8 are this many columns from the midline.
    private const int Ring = 4;

    // From front to back, half a step apart. Towards the temples, T takes the place of C.
    private static readonly string[] Rows =
    [
        "FP",
        "AFP",
        "AF",
        "AFF",
        "F",
        "FFC",
        "FC",
        "FCC",
        "C",
        "CCP",
        "CP",
        "CPP",
        "P",
        "PPO",
        "PO",
        "POO",
        "O",
    ];

    private static readonly Dictionary<string, string> OldNames = new()
    {
        ["T3"] = "T7",
        ["T4"] = "T8",
        ["T5"] = "P7",
        ["T6"] = "P8",
        ["I1"] = "O9",
        ["I2"] = "O10",
    };

    /// <summary>Null if the name is no position.</summary>
    public static ScalpPoint? Find(string channelName)
    {
        string name = CommonReference().Replace(ChannelMatcher.Normalize(channelName), "");
        if (name is "NZ" or "IZ")
            return new ScalpPoint(0, name == "NZ" ? 1 : -1);
        Match parts = Position().Match(OldNames.GetValueOrDefault(name, name));
        int index = Array.IndexOf(Rows, parts.Groups["row"].Value.Replace('T', 'C'));
        if (index < 0)
            return null;

        int number = parts.Groups["number"] is { Success: true } digits
            ? int.Parse(digits.Value, CultureInfo.InvariantCulture)
            : 0;
        double row = index / 2.0 - Ring,
            column = (number + 1) / 2 - (parts.Groups["half"].Success ? 0.5 : 0);
        ScalpPoint right = OnTheRight(row, column);
        return number % 2 == 1 ? right with { X = -right.X } : right;
    }

    private static ScalpPoint OnTheRight(double row, double column)
    {
        double azimuth = Math.PI / 2 + row * Step;
        if (column >= Ring)
            return Project(column * Step, azimuth);
        // The first and last rows lie on the ring itself: Fp2 and O2 are a step from the midline.
        if (Math.Abs(row) == Ring)
            return Project(Ring * Step, Math.PI / 2 + Math.Sign(row) * (Math.PI / 2 - column * Step));

        // Other rows divide evenly the circle through their place on the midline and their two ends on the ring.
        var (middleY, middleZ) = (-Math.Sin(row * Step), Math.Cos(row * Step));
        double halfChord = Math.Sin(Ring * Step) * Math.Sin(azimuth);
        var (towardY, towardZ) = (Math.Sin(Ring * Step) * Math.Cos(azimuth) - middleY, Math.Cos(Ring * Step) - middleZ);
        double height = double.Hypot(towardY, towardZ),
            halfArc = 2 * Math.Atan2(height, halfChord);
        double radius = halfChord / Math.Sin(halfArc),
            angle = halfArc * column / Ring;
        double drop = radius * (1 - Math.Cos(angle)) / height;
        var (x, y, z) = (radius * Math.Sin(angle), middleY + drop * towardY, middleZ + drop * towardZ);
        return Project(Math.Atan2(double.Hypot(x, y), z), Math.Atan2(x, y));
    }

    private static ScalpPoint Project(double fromVertex, double fromNose) =>
        new(fromVertex / (Math.PI / 2) * Math.Sin(fromNose), fromVertex / (Math.PI / 2) * Math.Cos(fromNose));

    [GeneratedRegex("^(?<row>[A-Z]{1,3})(Z|(?<number>10|[1-9])(?<half>H)?)$")]
    private static partial Regex Position();

    // "C3-REF" was measured at C3, whereas the bipolar "C3-P3" has no one place.
    [GeneratedRegex("-(REF|LE|AVG|[AM][12])$")]
    private static partial Regex CommonReference();
}
