using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>The kinds of pipeline that method names stand for.</summary>
internal enum MethodFamily
{
    ScaCsp,
    Csp,
    OneVersusRest,
    Pairwise,
    FilterBank,
    Recommended,
}

/// <summary>What a method's name means.</summary>
internal sealed record MethodRecipe(MethodFamily Family, SpatialFilterOptions Options)
{
    private static readonly OrderedDictionary<string, MethodRecipe> Named = new()
    {
        ["scacsp"] = new(MethodFamily.ScaCsp, new ScaCspOptions()),
        ["scacsp-cnsr"] = new(MethodFamily.ScaCsp, new ScaCspOptions { Reduction = NullSpaceReduction.Cnsr }),
        ["scacsp-bnsr"] = new(MethodFamily.ScaCsp, new ScaCspOptions { Reduction = NullSpaceReduction.Bnsr }),
        ["csp"] = new(MethodFamily.Csp, new CspOptions()),
        ["trcsp"] = new(MethodFamily.Csp, new CspOptions { Tikhonov = PenaltyWeight.Search }),
        ["scsp"] = new(MethodFamily.Csp, new CspOptions { Stationary = PenaltyWeight.Search }),
        ["strcsp"] = new(MethodFamily.Csp, new CspOptions { Tikhonov = PenaltyWeight.Search, Stationary = PenaltyWeight.Search }),
        ["csp-ovr"] = new(MethodFamily.OneVersusRest, new CspOptions()),
        ["csp-pw"] = new(MethodFamily.Pairwise, new CspOptions()),
        ["fb-scacsp"] = new(MethodFamily.FilterBank, new ScaCspOptions()),
        ["recommended"] = new(MethodFamily.Recommended, ScaCspTrainersCatalog.RecommendedFilters),
    };

    public static MethodRecipe Parse(string name)
    {
        string[] parts = name.Split('+');
        Subspaces[] extra =
        [
            .. parts.Skip(1).Select(part => SubspaceNames.Extra.FirstOrDefault(subspace => SubspaceNames.Of(subspace) == part)),
        ];
        return Named.GetValueOrDefault(parts[0]) switch
        {
            { } recipe when extra.Length == 0 => recipe,
            { Family: MethodFamily.ScaCsp, Options: ScaCspOptions options } recipe when !extra.Contains(Subspaces.None) =>
                recipe with
                {
                    Options = options with { ExtraSubspaces = extra.Aggregate((all, next) => all | next) },
                },
            _ => throw new ArgumentException(
                $"There is no method '{name}'. The methods are {string.Join(", ", Named.Keys)}. The first three "
                    + $"take extra filters from {string.Join(", ", SubspaceNames.Extra.Select(SubspaceNames.Of))}, as in "
                    + "scacsp-cnsr+sw-range."
            ),
        };
    }

    /// <summary>
    /// The columns of the paper's table for data of this size. It uses BNSR where St has no null space left to remove.
    /// </summary>
    public static IEnumerable<string> PaperNames(TrainingSet set)
    {
        (string[] baselines, string reduction, string first, string second) =
            set.ClassCount == 2 ? (new[] { "csp", "trcsp", "scsp", "strcsp" }, "cnsr", "sw-range", "st-range")
            : set.Counts.Sum() - 1 >= Packed.Length(set.Whitener.Rows) ? (["csp-ovr", "csp-pw"], "bnsr", "sb-null", "sw-range")
            : (["csp-ovr", "csp-pw"], "cnsr", "sw-range", "sw-null");
        return baselines.Concat(
            from method in (string[])["scacsp", $"scacsp-{reduction}"]
            from extra in (string[])["", $"+{first}", $"+{second}", $"+{first}+{second}"]
            select method + extra
        );
    }
}
