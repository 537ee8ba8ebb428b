using System.Diagnostics.CodeAnalysis;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.ML.Data;
using ScaCsp.MLNet;

namespace Microsoft.ML;

/// <summary>Trials as device SDKs deliver them, with a row for each channel, and fitted filters as matrices.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter, so no call is ambiguous.")]
public static class TrialArrays
{
    /// <summary>A data view with the columns <c>Trial</c> and <c>Label</c>.</summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="trials">Channels × samples, all of one shape. They are copied, in single precision.</param>
    /// <param name="labels">A class for each trial, or null for trials to predict.</param>
    /// <param name="options">The sample rate, the channels' names, and whether these are covariances.</param>
    /// <exception cref="ArgumentException">There is no trial, or the trials or labels differ in size.</exception>
    public static IDataView LoadTrials(
        this DataOperationsCatalog catalog,
        IEnumerable<float[][]> trials,
        IEnumerable<string>? labels = null,
        ColumnOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(trials);
        var rows = new List<Row>();
        (int Channels, int Samples)? shape = null;
        foreach (float[][] trial in trials)
        {
            shape ??= trial is [{ Length: > 0 } first, ..] ? (trial.Length, first.Length) : null;
            if (trial is null || trial.Length != shape?.Channels || trial.Any(channel => channel?.Length != shape?.Samples))
            {
                throw new ArgumentException(
                    $"Trial {rows.Count} is empty, or is not {shape?.Channels} channels of {shape?.Samples} samples as the first "
                        + "is. Cut all trials to one length."
                );
            }
            rows.Add(new Row { Trial = [.. trial.SelectMany(channel => channel)] });
        }
        if (shape is not var (channels, samples))
            throw new ArgumentException("There are no trials.");
        string[] names = [.. labels ?? rows.Select(_ => "")];
        if (names.Length != rows.Count)
            throw new ArgumentException($"There are {rows.Count} trials but {names.Length} labels.");
        foreach (var (row, name) in rows.Zip(names))
            row.Label = name;

        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Trial)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, channels, samples);
        if (options is not null)
        {
            DataViewSchema bare = catalog.LoadFromEnumerable(rows, schema).Schema;
            TrialColumn.ForTraining(bare, nameof(Row.Trial), options).Layout.ApplyTo(schema[nameof(Row.Trial)]);
        }
        return catalog.LoadFromEnumerable(rows, schema);
    }

    /// <inheritdoc cref="LoadTrials(DataOperationsCatalog, IEnumerable{float[][]}, IEnumerable{string}, ColumnOptions)"/>
    public static IDataView LoadTrials(
        this DataOperationsCatalog catalog,
        IEnumerable<Matrix<double>> trials,
        IEnumerable<string>? labels = null,
        ColumnOptions? options = null
    ) => catalog.LoadTrials(trials.Select(trial => trial.ToSingle().ToRowArrays()), labels, options);

    /// <inheritdoc cref="LoadTrials(DataOperationsCatalog, IEnumerable{float[][]}, IEnumerable{string}, ColumnOptions)"/>
    public static IDataView LoadTrials(
        this DataOperationsCatalog catalog,
        IEnumerable<double[,]> trials,
        IEnumerable<string>? labels = null,
        ColumnOptions? options = null
    ) => catalog.LoadTrials(trials.Select(Matrix<double>.Build.DenseOfArray), labels, options);

    /// <summary>The <see cref="SpatialFilterTransformer.Filters"/>, a row each: times a trial, they give its sources.</summary>
    /// <param name="fitted">Fitted spatial filters.</param>
    public static Matrix<double> GetFilterMatrix(this SpatialFilterTransformer fitted)
    {
        ArgumentNullException.ThrowIfNull(fitted);
        return Matrix<double>.Build.DenseOfRows(fitted.Filters);
    }

    /// <summary>The <see cref="SpatialFilterTransformer.Patterns"/>, a row for each filter.</summary>
    /// <param name="fitted">Fitted spatial filters.</param>
    public static Matrix<double> GetPatternMatrix(this SpatialFilterTransformer fitted)
    {
        ArgumentNullException.ThrowIfNull(fitted);
        return Matrix<double>.Build.DenseOfRows(fitted.Patterns);
    }

    private sealed class Row
    {
        public required float[] Trial { get; init; }

        public string Label { get; set; } = "";
    }
}
