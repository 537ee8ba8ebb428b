using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// Scores that need no labels: a hand lowers the rhythms over the other side of the head, and half as much over its own.
/// </summary>
internal static partial class Anatomy
{
    private const double OwnSide = 0.5;

    // The mu rhythm falls most reliably, so its bands count twice.
    private const double MuEnd = 13;

    // How strongly each electrode of the left side sees the area of the right hand.
    private static readonly Dictionary<string, double> LeftSide = new()
    {
        ["C3"] = 1,
        ["CP3"] = 0.6,
        ["C5"] = 0.4,
        ["FC3"] = 0.3,
        ["C1"] = 0.3,
        ["CP5"] = 0.3,
        ["CP1"] = 0.3,
    };

    public static bool SeesBothHands(TrialLayout layout) =>
        FormOf(layout, isLeft: true) is not null && FormOf(layout, isLeft: false) is not null;

    /// <summary>
    /// For each view, a direction for each class. Null if no class names a hand, or no channel lies over its area.
    /// </summary>
    public static LinearScores? ScoresOf(TrialLayout layout, IReadOnlyList<View> views, IReadOnlyList<string> classes)
    {
        var (left, right) = (FormOf(layout, isLeft: true), FormOf(layout, isLeft: false));
        var forms = new Matrix(classes.Count, Packed.Length(layout.Channels));
        foreach (var (k, name) in classes.Index().Where(entry => !OtherLimb().IsMatch(entry.Item)))
        {
            var (isLeft, isRight) = (Left().IsMatch(name), Right().IsMatch(name));
            if (isLeft == isRight)
                continue;
            if (left is not null)
                Rows.AddScaled(forms[k], isLeft ? -OwnSide : -1, left);
            if (right is not null)
                Rows.AddScaled(forms[k], isLeft ? -1 : -OwnSide, right);
        }
        if (!forms.Values.AsSpan().ContainsAnyExcept(0))
            return null;
        double[] mean = forms.MeanRow();
        for (int k = 0; k < classes.Count; k++)
            Rows.AddScaled(forms[k], -1, mean);

        Matrix DirectionsOf(View view)
        {
            double weight = view.Reliability(layout) * (view.BandIn(layout)?.High <= MuEnd ? 2 : 1);
            return new(forms.Rows, forms.Columns, [.. forms.Values.Select(value => weight * value)]);
        }
        return new LinearScores([.. views.Select(DirectionsOf)], new double[classes.Count]);
    }

    // The power of the area's own source, and that of its channels one by one, since the source's place is only roughly known.
    private static double[]? FormOf(TrialLayout layout, bool isLeft)
    {
        double WeightOf(string name) =>
            Electrode().Match(ChannelMatcher.Normalize(name)) is { Success: true, Groups: var parts }
                ? LeftSide.GetValueOrDefault($"{parts[1].Value}{(char)(parts[2].Value[0] - (isLeft ? 0 : 1))}")
                : 0;
        double[] weights = [.. layout.ChannelNames.Select(WeightOf)];
        double squares = weights.Sum(weight => weight * weight);
        if (squares == 0)
            return null;
        double[] form = Packed.OuterProducts(new Matrix(1, weights.Length, weights)).Values;
        for (int channel = 0; channel < weights.Length; channel++)
            form[Packed.Diagonal(channel)] *= 2;
        Rows.Scale(form, 1 / squares, form);
        return form;
    }

    // A reference may follow, as in C3-A2.
    [GeneratedRegex("^(FC|C|CP)([1-6])(?![0-9A-Z])")]
    private static partial Regex Electrode();

    // 769 and 770 are GDF's codes for the hands.
    [GeneratedRegex("(?<![a-z])(?i:left)|Left|^(?i:769|lh?)$", RegexOptions.CultureInvariant)]
    private static partial Regex Left();

    [GeneratedRegex("(?<![a-z])(?i:right)|Right|^(?i:770|rh)$", RegexOptions.CultureInvariant)]
    private static partial Regex Right();

    [GeneratedRegex("foot|feet|leg|toe|eye|gaze|look", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherLimb();
}
