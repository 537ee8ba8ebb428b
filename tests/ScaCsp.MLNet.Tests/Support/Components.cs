namespace ScaCsp.MLNet.Tests;

/// <summary>Every component, each with the steps that it needs before it and those that make a classifier of it.</summary>
internal sealed record Component(
    IEstimator<ITransformer> Before,
    IEstimator<ITransformer> Estimator,
    IEstimator<ITransformer>? After,
    string Input,
    string Output
)
{
    public static readonly string[] AllNames =
    [
        "band-pass",
        "causal-band-pass",
        "filter-bank",
        "covariance",
        "oas-covariance",
        "batch-alignment",
        "online-alignment",
        "scacsp",
        "scacsp-on-covariances",
        "scacsp-cnsr",
        "scacsp-bnsr-log",
        "scacsp-regularised",
        "scacsp-tangent",
        "csp",
        "strcsp",
        "csp-ajd",
        "filter-bank-scacsp",
        "lda-multiclass",
        "lda-binary",
        "csp-ovr",
        "csp-pw",
        "recommended",
        "auto",
        "auto-features",
        "auto-online",
        "adaptive",
    ];

    public static TheoryData<string> Names => new(AllNames);

    public static Simulated Data { get; } =
        Simulated.Create(trials: 24, samples: 64, effect: 0.4).Named("C3", "C4", "Cz", "Pz", "F3", "F4", "P3", "P4");

    public IEstimator<ITransformer> Pipeline => After is null ? Before.Append(Estimator) : Before.Append(Estimator).Append(After);

    public static Component Named(MLContext ml, string name)
    {
        var steps = ml.Transforms;
        var trainers = ml.MulticlassClassification.Trainers;
        IEstimator<ITransformer> keys = steps.Conversion.MapValueToKey("Label"),
            lda = trainers.LinearDiscriminant();
        IEstimator<ITransformer> binary = ml.BinaryClassification.Trainers.LinearDiscriminant("IsFirst");
        var bank = steps.FilterBank("Signal", bands: [new(5, 20), new(20, 45)]);
        Component Signal(IEstimator<ITransformer> step) =>
            new(keys, step, steps.ScaCsp("Features", "Signal").Append(lda), "Trial", "Signal");
        Component Filters(ScaCspOptions options) =>
            new(keys, steps.ScaCsp("Features", "Trial", options), lda, "Trial", "Features");
        Component Csp(CspOptions options) =>
            new(keys, steps.Csp("Features", "Trial", options, "IsFirst"), binary, "Trial", "Features");
        return name switch
        {
            "band-pass" => Signal(steps.BandPass("Signal", options: new() { MarginBefore = 4, MarginAfter = 4 })),
            "causal-band-pass" => Signal(steps.BandPass("Signal", options: new() { Causal = true, Order = 3 })),
            "filter-bank" => new(keys, bank, steps.FilterBankScaCsp("Features", "Signal").Append(lda), "Trial", "Signal"),
            "covariance" => Signal(steps.Covariance("Signal", options: new() { Shrinkage = 0.01 })),
            "oas-covariance" => Signal(steps.Covariance("Signal", options: new() { Shrinkage = Shrinkage.Automatic })),
            "batch-alignment" => Signal(steps.Align("Signal", options: new() { RecordingColumnName = "Recording" })),
            "online-alignment" => Signal(steps.Align("Signal", options: new() { Mode = AlignmentMode.Online })),
            "scacsp" => Filters(new()),
            "scacsp-on-covariances" => new(
                keys.Append(steps.Covariance("Signal")),
                steps.ScaCsp("Features", "Signal"),
                lda,
                "Signal",
                "Features"
            ),
            "scacsp-cnsr" => Filters(
                new()
                {
                    Reduction = NullSpaceReduction.Cnsr,
                    FiltersPerDirection = 2,
                    ExtraSubspaces = Subspaces.SwNull,
                    ExtraFilters = 1,
                }
            ),
            "scacsp-bnsr-log" => Filters(new() { Reduction = NullSpaceReduction.Bnsr, Scale = FeatureScale.Log }),
            "scacsp-regularised" => Filters(new() { Tikhonov = PenaltyWeight.Search, Stationary = 0.01 }),
            "scacsp-tangent" => Filters(
                new()
                {
                    Tangent = true,
                    Reduction = NullSpaceReduction.Bnsr,
                    ExtraSubspaces = Subspaces.SbNull,
                }
            ),
            "csp" => Csp(new()),
            "strcsp" => Csp(new() { Tikhonov = PenaltyWeight.Search, Stationary = PenaltyWeight.Search }),
            "csp-ajd" => new(keys, steps.CspAjd("Features"), lda, "Trial", "Features"),
            "filter-bank-scacsp" => new(
                keys.Append(bank),
                steps.FilterBankScaCsp("Features", "Signal"),
                lda,
                "Signal",
                "Features"
            ),
            "lda-multiclass" => new(
                keys.Append(steps.ScaCsp("Features")),
                trainers.LinearDiscriminant(shrinkage: 0.1),
                null,
                "Features",
                "Score"
            ),
            "lda-binary" => new(steps.ScaCsp("Features", labelColumnName: "IsFirst"), binary, null, "Features", "Score"),
            "csp-ovr" => new(keys, trainers.CspOneVersusRest(), null, "Trial", "Score"),
            "csp-pw" => new(keys, trainers.CspPairwise(), null, "Trial", "Score"),
            "recommended" => new(keys, trainers.RecommendedScaCsp(), null, "Trial", "Score"),
            "auto" => new(keys, trainers.AutoScaCsp(), null, "Trial", "Score"),
            "adaptive" => new(keys, trainers.AdaptiveScaCsp(), null, "Trial", "Score"),
            "auto-features" => new(keys, steps.AutoScaCsp("Features", options: new() { Band = null }), lda, "Trial", "Features"),
            "auto-online" => new(
                keys,
                trainers.AutoScaCsp(options: new() { Band = new(7, 13), Causal = true, Alignment = AlignmentMode.Online }),
                null,
                "Trial",
                "Score"
            ),
            _ => throw new ArgumentException(name),
        };
    }
}

/// <summary>Every named method, with a number of classes that it takes.</summary>
internal static class Methods
{
    private static readonly string[] Binary = ["csp", "trcsp", "scsp", "strcsp"];

    public static TheoryData<string> Names =>
        new([
            .. Binary,
            "scacsp",
            "scacsp-cnsr",
            "scacsp-bnsr",
            "scacsp+sw-range",
            "scacsp-cnsr+st-range",
            "scacsp-bnsr+sb-null",
            "csp-ovr",
            "csp-pw",
            "csp-ajd",
            "fb-scacsp",
            "auto",
            "recommended",
        ]);

    public static int ClassesFor(string name) => Binary.Contains(name) ? 2 : 3;

    public static DecodingMethod Unfiltered(string name) => new(name) { Band = null };
}
