using System.Diagnostics.CodeAnalysis;
using ScaCsp.MLNet;
using ScaCsp.MLNet.Interop;
using static Microsoft.ML.MulticlassClassificationCatalog;

namespace Microsoft.ML;

/// <summary><c>adaptive</c> and <c>auto</c>, the most accurate decoders, as trainers and as a transform.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads extend different catalogs, so no call is ambiguous.")]
public static class ScaCspAutoCatalog
{
    /// <summary>
    /// Tangent scaCSP in many bands and parts of the window at once, each weighed by its evidence, with calibrated
    /// probabilities. It filters the trials itself and has nothing to tune.
    /// </summary>
    /// <param name="catalog">The trainers catalog.</param>
    /// <param name="labelColumnName">A key column.</param>
    /// <param name="inputColumnName">The unfiltered trials, or covariances.</param>
    /// <param name="options">The band, alignment and prior, and the sample rate if the column does not carry it.</param>
    public static AutoScaCspTrainer AutoScaCsp(
        this MulticlassClassificationTrainers catalog,
        string labelColumnName = "Label",
        string inputColumnName = "Trial",
        AutoScaCspOptions? options = null
    ) => new(StockModels.EnvironmentOf(catalog), labelColumnName, inputColumnName, options ?? new());

    /// <summary>
    /// <c>auto</c>, made to hold on another day. It scores each trial about the running centre of the earlier trials of its
    /// recording, damps what lies further out than usual, and uses anatomy for classes that name a hand. Cut its trials over the
    /// whole effort. If no row has a label, it tells <c>left</c> from <c>right</c> by anatomy alone.
    /// </summary>
    /// <param name="catalog">The trainers catalog.</param>
    /// <param name="labelColumnName">A key column.</param>
    /// <param name="inputColumnName">The unfiltered trials, or covariances, in the order of recording.</param>
    /// <param name="options">As for <c>auto</c>. Alignment is online, by the column <c>Recording</c> if there is one.</param>
    public static AutoScaCspTrainer AdaptiveScaCsp(
        this MulticlassClassificationTrainers catalog,
        string labelColumnName = "Label",
        string inputColumnName = "Trial",
        AutoScaCspOptions? options = null
    ) => new(StockModels.EnvironmentOf(catalog), labelColumnName, inputColumnName, (options ?? new()).AsAdaptive());

    /// <summary>The log variances of <c>auto</c>'s strongest filters in each band and time, for any trainer.</summary>
    /// <param name="catalog">The transforms catalog.</param>
    /// <param name="outputColumnName">The features, from the view with the largest share of the decision down.</param>
    /// <param name="inputColumnName">The unfiltered trials, or covariances.</param>
    /// <param name="options">The band, alignment and prior, and the sample rate if the column does not carry it.</param>
    /// <param name="labelColumnName">Keys, booleans, strings or integers.</param>
    public static AutoScaCspEstimator AutoScaCsp(
        this TransformsCatalog catalog,
        string outputColumnName,
        string inputColumnName = "Trial",
        AutoScaCspOptions? options = null,
        string labelColumnName = "Label"
    ) =>
        new(
            StockModels.EnvironmentOf(catalog),
            new ColumnNames(outputColumnName, inputColumnName),
            labelColumnName,
            options ?? new(),
            givesFeatures: true
        );
}
