namespace ScaCsp.MLNet.Algorithms;

/// <summary>A two-class CSP with its discriminant, whose output is the log odds of <paramref name="Class"/>.</summary>
/// <param name="Class">The slot of the class that a positive output speaks for.</param>
/// <param name="Opponent">The slot of the class that it is set against, or −1 for all the rest.</param>
/// <param name="Model">The filters.</param>
/// <param name="Weights">The discriminant's weights.</param>
/// <param name="Bias">The discriminant's bias.</param>
internal sealed record CspMember(int Class, int Opponent, SpatialModel Model, double[] Weights, double Bias);

/// <summary>Fits one CSP and discriminant per class against the rest, or per pair of classes.</summary>
internal static class CspEnsembleSolver
{
    public static CspMember[] Fit(
        TrainingSet set,
        int[] slots,
        string[] names,
        bool pairwise,
        CspOptions options,
        Shrinkage shrinkage
    )
    {
        IEnumerable<int> classes = Enumerable.Range(0, set.ClassCount);
        return
        [
            .. classes.SelectMany(
                own => pairwise ? classes.Skip(own + 1) : [-1],
                (own, opponent) =>
                {
                    TrainingSet contest = set.Relabelled(
                        trial =>
                            set.Labels[trial] == own ? 1
                            : opponent < 0 || set.Labels[trial] == opponent ? 0
                            : -1,
                        classCount: 2
                    );
                    string other = opponent < 0 ? "rest" : names[opponent],
                        prefix = $"{names[own]}-vs-{other}";
                    SpatialModel model = CspSolver.Fit(contest, options, [$"{prefix}.{other}", $"{prefix}.{names[own]}"]).Model;
                    var (weights, bias) = Discriminant
                        .Fit(model.FeaturesOf(contest.Trials), contest.Labels, 2, shrinkage)
                        .LogOdds();
                    return new CspMember(slots[own], opponent < 0 ? -1 : slots[opponent], model, weights, bias);
                }
            ),
        ];
    }
}
