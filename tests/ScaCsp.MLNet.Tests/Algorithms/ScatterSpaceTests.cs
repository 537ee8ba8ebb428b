using CsCheck;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Tests;

/// <summary>The paper's identities, on simulated data of many sizes.</summary>
public class ScatterSpaceTests
{
    private static readonly Gen<(int Trials, int Classes, int Channels, int Seed)> Sizes = Gen.Select(
        Gen.Int[9, 40],
        Gen.Int[2, 4],
        Gen.Int[4, 7],
        Gen.Int
    );

    [Fact]
    public void TotalScatterIsWithinPlusBetween() => Property.Holds(Sizes, 25, size =>
        {
            var space = SpaceOf(size);
            double[] Scatter(Subspaces range)
            {
                var (basis, values) = space.Axes(range);
                Matrix weighted = basis.Clone();
                for (int row = 0; row < values.Length; row++)
                    weighted.ScaleRow(row, Math.Sqrt(values[row]));
                return weighted.Transposed().Gram();
            }
            Close(
                Scatter(Subspaces.StRange),
                Scatter(Subspaces.SwRange).Zip(Scatter(Subspaces.SbRange), (within, between) => within + between),
                1e-9
            );
        });

    [Fact]
    public void RanksFollowTheFormulas() => Property.Holds(Sizes, 40, size =>
        {
            var space = SpaceOf(size);
            int p = Packed.Length(size.Channels);
            Assert.Equal(size.Classes - 1, space.Basis(Subspaces.SbRange).Rows);
            Assert.Equal(Math.Min(size.Trials - size.Classes, p), space.Basis(Subspaces.SwRange).Rows);
            Assert.Equal(Math.Min(size.Trials - 1, p), space.Basis(Subspaces.StRange).Rows);
            Assert.Equal(size.Trials - size.Classes >= p, space.IsEmpty(Subspaces.SwNull));
            Assert.Equal(size.Trials - size.Classes >= p, space.Basis(Subspaces.SwNull).Rows == 0);
            Assert.Equal(size.Trials - 1 >= p, space.IsEmpty(Subspaces.StNull));
        });

    [Fact]
    public void TwoClassScaCspIsCsp() => Property.Holds(Sizes, 25, size =>
        {
            var ml = new MLContext();
            int channels = size.Channels / 2 * 2;
            var data = Simulated.Create(size.Trials, 2, channels, 40, seed: size.Seed).View(ml);
            var scatter = ml.Transforms.ScaCsp("Features", options: new() { FiltersPerDirection = channels }).Fit(data);
            var csp = ml.Transforms.Csp("Features", options: new() { FiltersPerClass = channels / 2 }).Fit(data);

            // Theorem 1, with CSP's filters put in order of the first class's share of the variance.
            var shares = csp
                .Eigenvalues.Select((quotient, j) => (Share: j < channels / 2 ? quotient : 1 - quotient, Filter: csp.Filters[j]))
                .OrderByDescending(entry => entry.Share)
                .ToList();
            double norm = Math.Sqrt(shares.Sum(entry => Math.Pow(2 * entry.Share - 1, 2)));
            Close(shares.SelectMany(entry => entry.Filter), scatter.Filters.SelectMany(filter => filter), 1e-9);
            Close(shares.Select(entry => (2 * entry.Share - 1) / norm), scatter.Eigenvalues, 1e-9);
        });

    private static ScatterSpace SpaceOf((int Trials, int Classes, int Channels, int Seed) size)
    {
        var view = Simulated.Create(size.Trials, size.Classes, size.Channels, 30, seed: size.Seed).View(new MLContext());
        var set = TrainingData
            .Read(view, TrialColumn.ForTraining(view.Schema, "Trial"), new LabelColumn(view.Schema, "Label"), keepTrials: true)
            .Set;
        return ScatterSpace.Whitened(set, set.Whitener);
    }
}
