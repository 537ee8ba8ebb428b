using System.Diagnostics.CodeAnalysis;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using ScaCsp.MLNet;
using ScaCsp.MLNet.Interop;
using static Microsoft.ML.BinaryClassificationCatalog;
using static Microsoft.ML.MulticlassClassificationCatalog;

namespace Microsoft.ML;

/// <summary>
/// The EEG trainers of <c>mlContext.MulticlassClassification.Trainers</c> and <c>BinaryClassification.Trainers</c>.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter, so no call is ambiguous.")]
public static class ScaCspTrainersCatalog
{
    internal static CovarianceOptions RecommendedCovariance { get; } = new() { Shrinkage = 0.01 };

    internal static ScaCspOptions RecommendedFilters { get; } = new() { Tangent = true, Selection = FilterSelection.Magnitude };

    /// <summary>
    /// Fisher's linear discriminant: a pooled within-class covariance, priors from the counts, posteriors as scores.
    /// </summary>
    /// <param name="catalog">The trainers catalog.</param>
    /// <param name="labelColumnName">A key column.</param>
    /// <param name="featureColumnName">A vector of floats; they may be collinear.</param>
    /// <param name="shrinkage">Of the standardised features' covariance. Automatic is Ledoit-Wolf.</param>
    public static LinearDiscriminantMulticlassTrainer LinearDiscriminant(
        this MulticlassClassificationTrainers catalog,
        string labelColumnName = "Label",
        string featureColumnName = "Features",
        Shrinkage shrinkage = default
    ) => new(StockModels.EnvironmentOf(catalog), labelColumnName, featureColumnName, shrinkage);

    /// <summary>Fisher's linear discriminant for two classes.</summary>
    /// <param name="catalog">The trainers catalog.</param>
    /// <param name="labelColumnName">A boolean column.</param>
    /// <param name="featureColumnName">A vector of floats; they may be collinear.</param>
    /// <param name="shrinkage">Of the standardised features' covariance. Automatic is Ledoit-Wolf.</param>
    public static LinearDiscriminantBinaryTrainer LinearDiscriminant(
        this BinaryClassificationTrainers catalog,
        string labelColumnName = "Label",
        string featureColumnName = "Features",
        Shrinkage shrinkage = default
    ) => new(StockModels.EnvironmentOf(catalog), labelColumnName, featureColumnName, shrinkage);

    /// <summary>CSP-OVR: one CSP and discriminant per class against all other trials. The largest output wins.</summary>
    /// <param name="catalog">The trainers catalog.</param>
    /// <param name="labelColumnName">A key column.</param>
    /// <param name="inputColumnName">The band-passed trials, or their covariances.</param>
    /// <param name="options">The variant of each CSP.</param>
    /// <param name="shrinkage">Of each discriminant.</param>
    public static CspEnsembleTrainer CspOneVersusRest(
        this MulticlassClassificationTrainers catalog,
        string labelColumnName = "Label",
        string inputColumnName = "Trial",
        CspOptions? options = null,
        Shrinkage shrinkage = default
    ) => new(StockModels.EnvironmentOf(catalog), labelColumnName, inputColumnName, pairwise: false, options ?? new(), shrinkage);

    /// <summary>
    /// CSP-PW: one CSP and discriminant per pair of classes. Most votes win, and ties go to the larger summed margin.
    /// </summary>
    /// <param name="catalog">The trainers catalog.</param>
    /// <param name="labelColumnName">A key column.</param>
    /// <param name="inputColumnName">The band-passed trials, or their covariances.</param>
    /// <param name="options">The variant of each CSP.</param>
    /// <param name="shrinkage">Of each discriminant.</param>
    public static CspEnsembleTrainer CspPairwise(
        this MulticlassClassificationTrainers catalog,
        string labelColumnName = "Label",
        string inputColumnName = "Trial",
        CspOptions? options = null,
        Shrinkage shrinkage = default
    ) => new(StockModels.EnvironmentOf(catalog), labelColumnName, inputColumnName, pairwise: true, options ?? new(), shrinkage);

    /// <summary>
    /// The recommended pipeline: 1% covariance shrinkage, tangent scaCSP by magnitude, and a Ledoit-Wolf discriminant.
    /// It adds the columns <c>Covariance</c> and <c>Features</c> on the way.
    /// </summary>
    /// <param name="catalog">The trainers catalog.</param>
    /// <param name="labelColumnName">A key column.</param>
    /// <param name="inputColumnName">The band-passed trials, or their covariances.</param>
    /// <param name="alignment">Set it to recentre each recording first.</param>
    public static EstimatorChain<MulticlassPredictionTransformer<MaximumEntropyModelParameters>> RecommendedScaCsp(
        this MulticlassClassificationTrainers catalog,
        string labelColumnName = "Label",
        string inputColumnName = "Trial",
        AlignmentOptions? alignment = null
    ) => catalog.RecommendedScaCsp(new ColumnOptions(), labelColumnName, inputColumnName, alignment);

    /// <summary>The recommended pipeline, for a column that does not say what it holds, such as a flat vector.</summary>
    /// <param name="catalog">The trainers catalog.</param>
    /// <param name="input">The channels, the sample rate, and whether rows are covariances.</param>
    /// <param name="labelColumnName">A key column.</param>
    /// <param name="inputColumnName">The band-passed trials, or their covariances.</param>
    /// <param name="alignment">Set it to recentre each recording first.</param>
    public static EstimatorChain<MulticlassPredictionTransformer<MaximumEntropyModelParameters>> RecommendedScaCsp(
        this MulticlassClassificationTrainers catalog,
        ColumnOptions input,
        string labelColumnName = "Label",
        string inputColumnName = "Trial",
        AlignmentOptions? alignment = null
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        const string Covariance = "Covariance";
        var host = StockModels.EnvironmentOf(catalog);
        var chain = new EstimatorChain<AlignmentTransformer>();
        if (alignment is not null)
            chain = chain.Append(new AlignmentEstimator(new(Covariance, inputColumnName), input.Fill(alignment)) { Host = host });
        CovarianceEstimator covariance = alignment is null
            ? new(new(Covariance, inputColumnName), input.Fill(RecommendedCovariance)) { Host = host }
            : new(new(Covariance, Covariance), RecommendedCovariance);
        return chain
            .Append(covariance)
            .Append(new ScaCspEstimator(new("Features", Covariance), RecommendedFilters, labelColumnName))
            .Append(catalog.LinearDiscriminant(labelColumnName, shrinkage: Shrinkage.Automatic));
    }
}
