using ScaCsp.MLNet;
using static ScaCsp.MLNet.Interop.StockModels;

namespace Microsoft.ML;

/// <summary>
/// The EEG steps of <c>mlContext.Transforms</c>. A trial is a <c>[VectorType(channels, samples)] float[]</c>, one channel after
/// another. Labels may be keys, booleans, strings or integers; rows with a missing label are skipped.
/// </summary>
public static class ScaCspTransformsCatalog
{
    /// <summary>A Butterworth band-pass that crops each trial's margins after filtering.</summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The filtered trials: channels × window samples.</param>
    /// <param name="inputColumnName">The trials.</param>
    /// <param name="band">The pass band; by default <see cref="FrequencyBand.MotorImagery"/>.</param>
    /// <param name="options">Order, causality, margins, and the sample rate if the column does not carry it.</param>
    public static BandPassEstimator BandPass(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        FrequencyBand? band = null,
        BandPassOptions? options = null
    ) =>
        new(
            new(outputColumnName, inputColumnName),
            [band ?? FrequencyBand.MotorImagery],
            isBank: false,
            options ?? new()
        )
        {
            Host = EnvironmentOf(catalog),
        };

    /// <summary>Several band-passes in one pass over each trial, for <see cref="FilterBankScaCsp"/>.</summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The filtered trials: bands × channels × window samples.</param>
    /// <param name="inputColumnName">The trials.</param>
    /// <param name="bands">The pass bands; by default nine of 4 Hz each, from 4 to 40 Hz.</param>
    /// <param name="options">Order, causality, margins, and the sample rate if the column does not carry it.</param>
    public static BandPassEstimator FilterBank(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        IReadOnlyList<FrequencyBand>? bands = null,
        BandPassOptions? options = null
    ) =>
        new(
            new(outputColumnName, inputColumnName),
            bands ?? [.. Enumerable.Range(1, 9).Select(band => new FrequencyBand(4 * band, 4 * band + 4))],
            isBank: true,
            options ?? new()
        )
        {
            Host = EnvironmentOf(catalog),
        };

    /// <summary>Each trial's covariance, with optional shrinkage. On a covariance column it only shrinks.</summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The covariances: channels × channels, annotated as such.</param>
    /// <param name="inputColumnName">The trials or covariances.</param>
    /// <param name="options">The shrinkage.</param>
    public static CovarianceEstimator Covariance(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        CovarianceOptions? options = null
    ) =>
        new(new(outputColumnName, inputColumnName), options ?? new()) { Host = EnvironmentOf(catalog) };

    /// <summary>
    /// Recentres each recording by its own mean covariance, without labels. In batch mode, the default, the mean of a test
    /// recording comes from that whole recording.
    /// </summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The aligned covariances: channels × channels.</param>
    /// <param name="inputColumnName">The trials or covariances.</param>
    /// <param name="options">Batch or online, the kind of mean, and the column that tells recordings apart.</param>
    public static AlignmentEstimator Align(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        AlignmentOptions? options = null
    ) =>
        new(new(outputColumnName, inputColumnName), options ?? new()) { Host = EnvironmentOf(catalog) };

    /// <summary>
    /// Scatter-based common spatial patterns (Dong et al., 2023) for any number of classes. Each of the classes − 1
    /// directions in which the whitened covariances differ between classes is decomposed into filters w, and a feature is
    /// log(wᵀ C w). For two classes this is exactly CSP.
    /// </summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The features, with slot names: by default 6 × (classes − 1).</param>
    /// <param name="inputColumnName">The band-passed trials, or their covariances.</param>
    /// <param name="options">The variant.</param>
    /// <param name="labelColumnName">The classes; needed for fitting only.</param>
    public static ScaCspEstimator ScaCsp(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        ScaCspOptions? options = null,
        string labelColumnName = "Label"
    ) =>
        new(new(outputColumnName, inputColumnName), options ?? new(), labelColumnName) { Host = EnvironmentOf(catalog) };

    /// <summary>
    /// Two-class common spatial patterns, plain or regularised: for each class, the filters that maximise wᵀ C̄ w / wᵀ D w.
    /// </summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The features, with slot names: by default 6.</param>
    /// <param name="inputColumnName">The band-passed trials, or their covariances.</param>
    /// <param name="options">The variant.</param>
    /// <param name="labelColumnName">The two classes; needed for fitting only.</param>
    public static CspEstimator Csp(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        CspOptions? options = null,
        string labelColumnName = "Label"
    ) =>
        new(new(outputColumnName, inputColumnName), options ?? new(), labelColumnName) { Host = EnvironmentOf(catalog) };

    /// <summary>
    /// Multi-class CSP as MNE has it: the class means are diagonalised jointly, and the filters whose output has the most
    /// mutual information with the class are kept.
    /// </summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The features, with slot names: by default 2 for each class, and at least 6.</param>
    /// <param name="inputColumnName">The band-passed trials, or their covariances.</param>
    /// <param name="options">The number of filters and their scale. Penalties are refused.</param>
    /// <param name="labelColumnName">The classes; needed for fitting only.</param>
    public static CspAjdEstimator CspAjd(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        CspOptions? options = null,
        string labelColumnName = "Label"
    ) =>
        new(new(outputColumnName, inputColumnName), options ?? new(), labelColumnName) { Host = EnvironmentOf(catalog) };

    /// <summary>
    /// scaCSP in each band of a <see cref="FilterBank"/>, keeping the features with the largest Fisher ratio in training.
    /// </summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The selected features, with slot names.</param>
    /// <param name="inputColumnName">The output of <see cref="FilterBank"/>.</param>
    /// <param name="options">The variant that is fitted in each band.</param>
    /// <param name="featureCount">How many features to keep; by default as many as one band gives.</param>
    /// <param name="labelColumnName">The classes; needed for fitting only.</param>
    public static FilterBankScaCspEstimator FilterBankScaCsp(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        ScaCspOptions? options = null,
        int? featureCount = null,
        string labelColumnName = "Label"
    ) =>
        new(new(outputColumnName, inputColumnName), options ?? new(), featureCount, labelColumnName)
        {
            Host = EnvironmentOf(catalog),
        };
}
