using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Every named method. Lookup, help and the paper's list all read from here.</summary>
internal static class MethodList
{
    private const PaperTable Two = PaperTable.TwoClasses,
        More = PaperTable.MoreClasses;

    private static readonly PenaltyWeight Search = PenaltyWeight.Search;

    /// <summary>The method whose aligned model of other people serves any method that takes a prior.</summary>
    public static Method ForPriors { get; } = new AutoMethod();

    public static IReadOnlyList<Method> All { get; } =
    [
        new AdaptiveMethod(),
        ForPriors,
        new ScaCspMethod("scacsp", "Scatter-based CSP, for any number of classes", new()),
        new ScaCspMethod("scacsp-cnsr", "scaCSP without the common null space", new() { Reduction = NullSpaceReduction.Cnsr }),
        new ScaCspMethod("scacsp-bnsr", "scaCSP without Sb's null space", new() { Reduction = NullSpaceReduction.Bnsr }),
        new CspMethod("csp", "Two-class CSP", new()) { BaselineOf = Two },
        new CspMethod("trcsp", "CSP with a Tikhonov penalty", new() { Tikhonov = Search }) { BaselineOf = Two },
        new CspMethod("scsp", "CSP with a stationarity penalty", new() { Stationary = Search }) { BaselineOf = Two },
        new CspMethod("strcsp", "CSP with both penalties", new() { Tikhonov = Search, Stationary = Search }) { BaselineOf = Two },
        new CspEnsembleMethod("csp-ovr", "A CSP for each class against the rest", IsPairwise: false) { BaselineOf = More },
        new CspEnsembleMethod("csp-pw", "A CSP for each pair of classes", IsPairwise: true) { BaselineOf = More },
        new CspAjdMethod(),
        new FilterBankMethod(),
        new TangentMethod("tangent", "scaCSP in the tangent space, with shrinkage"),
        new TangentMethod("recommended", "Another name for tangent"),
    ];

    public static Method Find(string name)
    {
        string[] parts = name.Split('+');
        Subspaces[] extra =
        [
            .. parts.Skip(1).Select(part => SubspaceNames.Extra.FirstOrDefault(subspace => SubspaceNames.Of(subspace) == part)),
        ];
        return All.FirstOrDefault(method => method.Name == parts[0]) switch
        {
            { } method when extra.Length == 0 => method,
            ScaCspMethod method when !extra.Contains(Subspaces.None) => extra.Aggregate(method, (all, next) => all.With(next)),
            _ => throw new ArgumentException(
                $"There is no method '{name}'. The methods are {string.Join(", ", All.Select(method => method.Name))}. "
                    + "Those that start with scacsp take extra filters from "
                    + $"{string.Join(", ", SubspaceNames.Extra.Select(SubspaceNames.Of))}, as in scacsp-cnsr+sw-range."
            ),
        };
    }

    /// <summary>
    /// The columns of the paper's table for data of this size. It uses BNSR where St has no null space left to remove.
    /// </summary>
    public static IEnumerable<Method> OfPaper(TrainingSet set)
    {
        (NullSpaceReduction reduction, Subspaces first, Subspaces second) =
            set.ClassCount == 2 ? (NullSpaceReduction.Cnsr, Subspaces.SwRange, Subspaces.StRange)
            : set.Counts.Sum() - 1 >= Packed.Length(set.Whitener.Rows)
                ? (NullSpaceReduction.Bnsr, Subspaces.SbNull, Subspaces.SwRange)
            : (NullSpaceReduction.Cnsr, Subspaces.SwRange, Subspaces.SwNull);
        return All.Where(method => method.BaselineOf == (set.ClassCount == 2 ? Two : More))
            .Concat(
                All.OfType<ScaCspMethod>()
                    .Where(method => method.Options.Reduction == NullSpaceReduction.None || method.Options.Reduction == reduction)
                    .SelectMany(own => (Method[])[own, own.With(first), own.With(second), own.With(first).With(second)])
            );
    }
}
