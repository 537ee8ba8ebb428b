namespace ScaCsp.MLNet.Algorithms;

/// <summary>A model of other people, matched to a new person's channels, views and classes.</summary>
internal sealed class Prior
{
    // With this many trials of their own, a person starts from half of the prior's scores.
    private const double HalfLife = 30;

    private static readonly Setting Hint = Setting.Hint("Prior");

    private readonly (int Own, int Theirs)[] _channels;

    // For each of the prior's views, the own view that takes its direction, or −1.
    private readonly int[] _viewOf;

    public Prior(AutoModel model, TrialLayout layout, View[] views)
    {
        if (model.Alignment is null)
        {
            throw Errors.Argument(
                $"The prior{Hint} was trained without alignment, so it describes its own recordings and no one else's. "
                    + $"Train it again with {Setting.Of("Alignment", "Batch", words: "batch alignment")}."
            );
        }
        (Model, _channels) = (model, MatchChannels(layout, model.Layout));
        _viewOf = [.. model.Views.Select(theirs => MatchView(theirs, layout, views))];
        if (Array.TrueForAll(_viewOf, view => view < 0))
        {
            throw Errors.Argument(
                $"The prior{Hint} was trained on {Describe(model.Views[0], model.Layout)}, but the data has "
                    + $"{Describe(views[0], layout)}. Use the same band{Setting.Hint("Band")} and window for both."
            );
        }
    }

    public AutoModel Model { get; }

    /// <summary>The share of the prior's scores that a person with this many labelled trials starts from.</summary>
    public static double WeightAfter(int trials) => HalfLife / (HalfLife + trials);

    /// <summary>The place of each class among the prior's.</summary>
    public int[] Find(IEnumerable<string> classes) =>
        [
            .. classes.Select(name =>
                Array.IndexOf(Model.Classes, name) is >= 0 and int found
                    ? found
                    : throw Errors.Argument(
                        $"The prior{Hint} has no class '{name}'. It has {string.Join(", ", Model.Classes)}. "
                            + $"Give the classes the same names in both, or leave that class out{Setting.Hint("Classes")}."
                    )
            ),
        ];

    /// <summary>The prior's directions in a person's own tangent spaces: for each view, one for each of its classes.</summary>
    public Matrix[] DirectionsIn(TangentSpaces spaces)
    {
        Matrix[] directions = [.. spaces.OfViews.Select(space => new Matrix(Model.Classes.Length, space.Centre.Length))];
        foreach (var (theirs, own) in _viewOf.Index().Where(view => view.Item >= 0))
        {
            Matrix from = OntoShared(Model.Spaces.OfViews[theirs], [.. _channels.Select(pair => pair.Theirs)]),
                to = OntoShared(spaces.OfViews[own], [.. _channels.Select(pair => pair.Own)]);
            var carry = new Congruence(to.Transposed().Times(from));
            for (int k = 0; k < Model.Classes.Length; k++)
                Rows.AddScaled(directions[own][k], 1, carry.Apply(Model.Scores.Directions[theirs][k]));
        }
        return directions;
    }

    // Takes whitened channels to what whitening only some of them would give: those rows of the root, made orthonormal.
    private static Matrix OntoShared(TangentSpace space, int[] channels)
    {
        Matrix axes = space.Axes.Clone();
        for (int k = 0; k < axes.Rows; k++)
            axes.ScaleRow(k, Math.Sqrt(space.Variances[k]));
        Matrix root = axes.Transposed().Times(space.Axes),
            rows = Matrix.FromRows(root.Columns, [.. channels.Select(channel => root[channel].ToArray())]);
        double[] whitener = rows.Gram();
        SymmetricEigen.Of(whitener).Compose(value => value > TangentSpace.ChannelNoise / 2 ? 1 / Math.Sqrt(value) : 0, whitener);
        return Packed.Unpack(whitener).Times(rows);
    }

    private static (int Own, int Theirs)[] MatchChannels(TrialLayout own, TrialLayout theirs)
    {
        if (own.ChannelNames.Count == 0 || theirs.ChannelNames.Count == 0)
        {
            return own.Channels == theirs.Channels
                ? [.. Enumerable.Range(0, own.Channels).Select(channel => (channel, channel))]
                : throw Errors.Argument(
                    $"The prior{Hint} has {theirs.Channels} channels and the data has {own.Channels}, but "
                        + $"{(own.ChannelNames.Count == 0 ? "the data" : "the prior")} has no channel names to match them by."
                );
        }
        var counts = theirs.ChannelNames.CountBy(ChannelMatcher.Normalize).ToDictionary();
        bool Take(string name) => counts.ContainsKey(name) && counts[name]-- > 0;
        string[] shared = [.. own.ChannelNames.Where(name => Take(ChannelMatcher.Normalize(name)))];
        int needed = (Math.Min(own.Channels, theirs.Channels) + 1) / 2;
        return shared.Length >= needed
            ? [.. ChannelMatcher.Match(shared, own.ChannelNames).Zip(ChannelMatcher.Match(shared, theirs.ChannelNames))]
            : throw Errors.Argument(
                $"The prior{Hint} shares {shared.Length} of its channels with the data, but needs {needed}. It has "
                    + $"{string.Join(", ", theirs.ChannelNames)}; the data has {string.Join(", ", own.ChannelNames)}."
            );
    }

    private static string Describe(View view, TrialLayout layout) =>
        (view.BandIn(layout), view.TimesIn(layout)) is ({ } band, var (start, end))
            ? Invariant($"{band} from {start:0.##} to {end:0.##} s")
            : "covariances or trials in a single band";

    // In the same band, the view that overlaps most in time, as a share of what both cover.
    private int MatchView(View theirs, TrialLayout layout, View[] views)
    {
        double Overlap(View own)
        {
            if (own.BandIn(layout) != theirs.BandIn(Model.Layout))
                return 0;
            if (layout.Bands.Count == 0 || (own.TimesIn(layout), theirs.TimesIn(Model.Layout)) is not ({ } a, { } b))
                return 1;

            // Where one does not know when its window starts, take both to start together.
            double shift = layout.WindowStart is null || Model.Layout.WindowStart is null
                ? (layout.WindowStart ?? 0) - (Model.Layout.WindowStart ?? 0)
                : 0;
            b = (b.Start + shift, b.End + shift);
            return (Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start)) / (Math.Max(a.End, b.End) - Math.Min(a.Start, b.Start));
        }
        var (best, view) = views.Index().MaxBy(own => Overlap(own.Item));
        return Overlap(view) > 0 ? best : -1;
    }
}
