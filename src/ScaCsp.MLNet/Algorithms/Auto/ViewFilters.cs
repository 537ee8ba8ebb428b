using System.Numerics.Tensors;

namespace ScaCsp.MLNet.Algorithms;

/// <summary>The strongest spatial filters of one view: eigenvectors of its folded directions, as in scaCSP.</summary>
/// <param name="View">The view's place in the model.</param>
/// <param name="Model">The filters. Its forms, if it has them, give their features from the view's tangent vector.</param>
internal sealed record ViewFilters(int View, SpatialModel Model)
{
    private const int PerDirection = 2;

    public bool HasFeatures => Model.Forms is not null;

    /// <summary>Every view's filters, by falling share of the decision.</summary>
    public static ViewFilters[] Of(AutoModel model, bool withFeatures)
    {
        var all = new ViewFilters[model.Views.Length];
        Workers.For(all.Length, () => view => all[view] = new(view, FiltersOf(model, view, withFeatures)));
        return [.. all.OrderByDescending(filters => model.Shares[filters.View])];
    }

    private static SpatialModel FiltersOf(AutoModel model, int view, bool withFeatures)
    {
        TangentSpace space = model.Spaces.OfViews[view];
        Matrix directions = model.Scores.Directions[view];
        var intoRange = new Congruence(space.Axes);
        string prefix = Prefix(model.Views[view], model.Layout);

        // With two classes, the second direction is the first reversed.
        PickedFilter[] picked =
        [
            .. Enumerable
                .Range(0, directions.Rows == 2 ? 1 : directions.Rows)
                .SelectMany(k =>
                    FilterPicker
                        .FromDirection(Unit(intoRange.Apply(directions[k])), k, PerDirection, FilterSelection.Magnitude)
                        .Select(filter => filter with { Name = $"{prefix}{model.Classes[k]}.{filter.Name.Split('.')[^1]}" })
                ),
        ];
        var vectors = Matrix.FromRows(space.Axes.Rows, [.. picked.Select(filter => filter.Vector)]);
        Matrix patterns = vectors.Times(space.Mixer);
        for (int row = 0; row < vectors.Rows; row++)
        {
            double sign = Math.CopySign(1, TensorPrimitives.MaxMagnitude<double>(patterns[row]));
            patterns.ScaleRow(row, sign);
            vectors.ScaleRow(row, sign);
        }
        double[] zeros = new double[picked.Length];
        return new SpatialModel
        {
            Filters = vectors.Times(space.Whitener),
            Patterns = patterns,
            Eigenvalues = [.. picked.Select(filter => filter.Eigenvalue)],
            Names = [.. picked.Select(filter => filter.Name)],
            Rank = space.Axes.Rows,
            TakesLog = false,
            Forms = withFeatures ? new(Packed.OuterProducts(vectors.Times(space.Axes)), zeros, zeros) : null,
        };
    }

    private static double[] Unit(double[] direction)
    {
        TensorPrimitives.Divide(direction, Math.Max(TensorPrimitives.Norm<double>(direction), 1e-30), direction);
        return direction;
    }

    private static string Prefix(View view, TrialLayout layout) =>
        (view.BandIn(layout), view.TimesIn(layout)) switch
        {
            ({ } band, var (start, end)) => Invariant($"{band}, {start:0.##}-{end:0.##} s."),
            ({ } band, null) => $"{band}.",
            _ => "",
        };
}
