using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;

namespace ScaCsp.MLNet;

/// <summary>
/// Fits <c>auto</c> for its features. The model is a filter bank, if trials are to be split into bands, and an
/// <see cref="AutoScaCspTransformer"/>.
/// </summary>
public sealed class AutoScaCspEstimator : IEstimator<TransformerChain<AutoScaCspTransformer>>
{
    private readonly IHostEnvironment _host;
    private readonly ColumnNames _columns;
    private readonly string _labelColumn;
    private readonly AutoScaCspOptions _options;
    private readonly bool _givesFeatures;

    internal AutoScaCspEstimator(
        IHostEnvironment host,
        ColumnNames columns,
        string labelColumn,
        AutoScaCspOptions options,
        bool givesFeatures
    )
    {
        options.Validate();
        (_host, _columns, _labelColumn, _options, _givesFeatures) = (host, columns, labelColumn, options, givesFeatures);
    }

    /// <inheritdoc/>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        SchemaChecks.RequireFloats(inputSchema.Require(_columns.Input), TrialColumn.Dimensions);
        SchemaChecks.RequireLabel(inputSchema.Require(_labelColumn));
        return inputSchema.With(Shapes.Floats(_columns.Output, LayoutAnnotations.SlotNames([""])));
    }

    /// <inheritdoc/>
    public TransformerChain<AutoScaCspTransformer> Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var trials = TrialColumn.ForTraining(input.Schema, _columns.Input, _options);
        var (labels, classes) = ReadLabels(input);

        // The bands take the output's name, so that the schema is the same with them and without.
        if (AutoTraining.BankFor(_columns, trials.Layout, _options)?.Fit(input) is not { } bank)
            return new(Fit(input, trials, labels, classes));
        IDataView bands = bank.Transform(input);
        return new(bank, Fit(bands, TrialColumn.ForTraining(bands.Schema, _columns.Output), labels, classes));
    }

    private AutoScaCspTransformer Fit(IDataView data, TrialColumn trials, int[] labels, string[] classes)
    {
        // A running centre that went on from one recording into the next would mix their days.
        string? recordings =
            _options.RecordingColumnName ?? (_options.IsAdaptive ? data.Schema.GetColumnOrNull("Recording")?.Name : null);
        var training = new AutoTraining(data, trials, _options with { RecordingColumnName = recordings }, labels, classes);
        AutoModel model = classes.Length == 0 ? training.FitWithoutLabels() : Fit(training, labels, data);
        return training.Step(new ColumnNames(_columns.Output, trials.Column.Name), model, _givesFeatures);
    }

    private AutoModel Fit(AutoTraining training, int[] labels, IDataView data)
    {
        int[] rows = [.. Enumerable.Range(0, labels.Length).Where(row => labels[row] >= 0)];
        if (_options.IsAdaptive)
            return training.PrepareAdaptive(rows, []).Model(labels, Groups.Read(data, labels.Length));
        AutoFit fit = training.Prepare(rows, []);
        var folds = new InnerFolds(_options.Seed) { InParallel = true, CovarianceOf = training.Trials.CovarianceOf };
        return fit.Model(labels, Sharpness.Find(labels, Groups.Read(data, labels.Length), fit.Scores, folds));
    }

    private (int[] Labels, string[] Classes) ReadLabels(IDataView input)
    {
        var column = new LabelColumn(input.Schema, _labelColumn) { Host = _host };
        List<Label?> rows = column.ReadAll(input);
        Label[] classes = [.. rows.OfType<Label>().Distinct().Order()];
        if (classes.Length > 0 || _options is { Prior: null, IsAdaptive: false })
        {
            column.RequireClasses(classes, rows.Count);
            column.WarnOfSkipped(rows.Count(row => row is not null), rows.Count);
        }
        if (classes.Length > Limits.Classes)
            throw new InvalidOperationException($"Column '{_labelColumn}' has {classes.Length} classes. Is it the label?");
        int[] labels = [.. rows.Select(row => row is { } label ? Array.BinarySearch(classes, label) : -1)];
        return (labels, [.. classes.Select(column.NameOf)]);
    }
}
