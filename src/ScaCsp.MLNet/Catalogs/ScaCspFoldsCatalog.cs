using Microsoft.ML.Data;
using ScaCsp.MLNet;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Views;

namespace Microsoft.ML;

/// <summary>
/// Folds for ML.NET's <c>CrossValidate</c>, whose own are not stratified and hash their groups. Each method adds a key
/// column: pass its name as <c>samplingKeyColumnName</c>, with the same <c>numberOfFolds</c>, and the folds are exact.
/// The data must give its rows in the same order every time.
/// </summary>
public static class ScaCspFoldsCatalog
{
    /// <summary>Random folds that each have their share of every class.</summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="data">The trials.</param>
    /// <param name="numberOfFolds">At least 2.</param>
    /// <param name="labelColumnName">The classes.</param>
    /// <param name="seed">Seeds the shuffle.</param>
    /// <param name="outputColumnName">The key column to add.</param>
    public static IDataView AssignStratifiedFolds(
        this DataOperationsCatalog catalog,
        IDataView data,
        int numberOfFolds = 10,
        string labelColumnName = "Label",
        int seed = 0,
        string outputColumnName = "Fold"
    )
    {
        var labels = new LabelColumn(Checked(catalog, data).Schema, labelColumnName);
        List<Label?> rows = labels.ReadAll(data);
        RequireFolds(numberOfFolds, rows.Count(label => label is not null), "labelled trials");
        // A lone trial would be tested by a model that never saw its class, and ML.NET's binary evaluator throws on a fold of one
        // class.
        int fewest = labels.Column.Type is BooleanDataViewType ? numberOfFolds : 2;
        foreach (var (label, count) in rows.OfType<Label>().CountBy(label => label).Where(entry => entry.Value < fewest))
        {
            Notice remedy = count < 2
                ? (Notice)$"Leave the class out{Setting.With("Classes")}."
                : (Notice)$"Use fewer {Setting.Of("Folds", words: "folds")}.";
            throw Errors.InvalidOperation(
                $"Class '{labels.NameOf(label)}' has {count} trial(s), but {numberOfFolds} stratified folds "
                    + $"need at least {fewest}. {remedy}"
            );
        }
        return RowKeys.Append(
            data,
            outputColumnName,
            FoldAssignment.Stratified(Numbered(rows), numberOfFolds, seed),
            numberOfFolds
        );
    }

    /// <summary>
    /// Folds that keep each group (a subject, a run, the windows of one trial) together, balancing the classes as far as that
    /// allows.
    /// </summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="data">The trials.</param>
    /// <param name="groupColumnName">Keys, strings or integers.</param>
    /// <param name="numberOfFolds">From 2 to the number of groups, which leaves one group out at a time.</param>
    /// <param name="labelColumnName">The classes.</param>
    /// <param name="seed">Seeds the order of equally large groups.</param>
    /// <param name="outputColumnName">The key column to add.</param>
    public static IDataView AssignGroupedFolds(
        this DataOperationsCatalog catalog,
        IDataView data,
        string groupColumnName,
        int numberOfFolds = 10,
        string labelColumnName = "Label",
        int seed = 0,
        string outputColumnName = "Fold"
    )
    {
        List<Label?> groups = new LabelColumn(Checked(catalog, data).Schema, groupColumnName).ReadAll(data);
        if (groups.IndexOf(null) is >= 0 and int row)
            throw new InvalidOperationException(
                $"Row {row} has no value in column '{groupColumnName}'. Every row needs a group."
            );
        RequireFolds(numberOfFolds, groups.Distinct().Count(), $"groups in column '{groupColumnName}'");
        int[] labels = Numbered(new LabelColumn(data.Schema, labelColumnName).ReadAll(data));
        return RowKeys.Append(
            data,
            outputColumnName,
            FoldAssignment.Grouped(Numbered(groups), labels, numberOfFolds, seed),
            numberOfFolds
        );
    }

    /// <summary>Folds of consecutive rows, so that slow drift cannot pass for a class difference.</summary>
    /// <param name="catalog">The data catalog.</param>
    /// <param name="data">The trials, in the order of their recording.</param>
    /// <param name="numberOfFolds">At least 2.</param>
    /// <param name="outputColumnName">The key column to add.</param>
    public static IDataView AssignChronologicalFolds(
        this DataOperationsCatalog catalog,
        IDataView data,
        int numberOfFolds = 10,
        string outputColumnName = "Fold"
    )
    {
        int rows = 0;
        using (DataViewRowCursor cursor = Checked(catalog, data).OpenCursor([]))
        {
            while (cursor.MoveNext())
                rows++;
        }
        RequireFolds(numberOfFolds, rows, "trials");
        return RowKeys.Append(data, outputColumnName, FoldAssignment.Chronological(rows, numberOfFolds), numberOfFolds);
    }

    private static IDataView Checked(DataOperationsCatalog catalog, IDataView data)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        return data;
    }

    private static void RequireFolds(int numberOfFolds, int available, string units)
    {
        if (numberOfFolds < 2)
            throw new ArgumentOutOfRangeException(
                nameof(numberOfFolds),
                $"Cross-validation needs at least 2 folds, not {numberOfFolds}."
            );
        if (numberOfFolds > available)
            throw Errors.InvalidOperation(
                $"{numberOfFolds} folds need as many {units}, but there are {available}. "
                    + $"Use fewer {Setting.Of("Folds", words: "folds")}."
            );
    }

    private static int[] Numbered(List<Label?> values)
    {
        var numbers = values.OfType<Label>().Distinct().Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. values.Select(value => value is { } present ? numbers[present] : -1)];
    }
}
