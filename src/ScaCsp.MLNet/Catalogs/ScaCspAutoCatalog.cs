using System.Diagnostics.CodeAnalysis;
using ScaCsp.MLNet;
using ScaCsp.MLNet.Interop;
using static Microsoft.ML.MulticlassClassificationCatalog;

namespace Microsoft.ML;

/// <summary><c>auto</c>, the most accurate decoder, as a trainer and as a transform.</summary>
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
