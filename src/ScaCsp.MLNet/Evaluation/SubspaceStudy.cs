using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>One cell of the subspace study. Its accuracies are null if it is semi-empty.</summary>
/// <param name="Filters">Where the filters came from.</param>
/// <param name="Components">The part of each trial that was kept; null for all of it.</param>
/// <param name="TrainingAccuracy">
/// On the very trials that the filters and the classifier were fitted to: no estimate of performance.
/// </param>
/// <param name="TestAccuracy">On the test data, if there was any.</param>
public sealed record SubspaceStudyCell(Subspaces Filters, Subspaces? Components, double? TrainingAccuracy, double? TestAccuracy)
{
    /// <summary>Whether one of the two subspaces holds no symmetric matrix, so that there is nothing to classify.</summary>
    public bool IsSemiEmpty => TrainingAccuracy is null;
}

/// <summary>The paper's study of where the class information lies.</summary>
public static class SubspaceStudy
{
    /// <summary>
    /// Takes the 6 × (classes − 1) strongest filters from each of the six subspaces, applies them to the components in each of
    /// the six and to whole trials, and classifies the variances with a linear discriminant: 42 cells, row by row.
    /// </summary>
    /// <param name="training">Labelled band-passed trials, or their covariances.</param>
    /// <param name="test">Labelled data from another session, if any.</param>
    /// <param name="inputColumnName">The trial or covariance column.</param>
    /// <param name="labelColumnName">The classes.</param>
    /// <param name="cancellationToken">Stops the study between cells.</param>
    public static IReadOnlyList<SubspaceStudyCell> Run(
        IDataView training,
        IDataView? test = null,
        string inputColumnName = "Trial",
        string labelColumnName = "Label",
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(training);
        TrialColumn trials = TrialColumn.ForTraining(training.Schema, inputColumnName).RequireWindows();
        var data = TrainingData.Read(training, trials, new LabelColumn(training.Schema, labelColumnName), keepTrials: true);
        var held = test is null
            ? default
            : ReadTest(test, TrialColumn.ForScoring(test.Schema, inputColumnName, trials.Layout), labelColumnName, data);
        TrainingSet set = data.Set;
        var space = ScatterSpace.Whitened(set, set.Whitener);
        _ = ScaCspSolver.Directions(space); // Refuses identical classes.

        var cells = new List<SubspaceStudyCell>();
        foreach (Subspaces source in SubspaceNames.All)
        {
            List<PickedFilter> picked = space.IsEmpty(source)
                ? []
                : FilterPicker.Strongest(space, [source], ScaCspSolver.DefaultFilters * (set.ClassCount - 1));
            foreach (Subspaces kept in SubspaceNames.All.Append(Subspaces.None))
            {
                cancellationToken.ThrowIfCancellationRequested();
                var cell = new SubspaceStudyCell(source, kept == Subspaces.None ? null : kept, null, null);
                if (picked.Count > 0 && (kept == Subspaces.None || !space.IsEmpty(kept)))
                {
                    var model = SpatialModel.Create(picked, space.Whitener, set, takesLog: false) with
                    {
                        Forms = ScaCspSolver.Fold(space, picked, kept, tangent: false),
                    };
                    Matrix features = model.FeaturesOf(set.Trials);
                    var classifier = Discriminant.Fit(features, set.Labels, set.ClassCount, Shrinkage.None);
                    cell = cell with
                    {
                        TrainingAccuracy = (double)classifier.CountCorrect(features, set.Labels) / features.Rows,
                        TestAccuracy = test is null
                            ? null
                            : (double)classifier.CountCorrect(model.FeaturesOf(held.Trials), held.Labels) / held.Labels.Count,
                    };
                }
                cells.Add(cell);
            }
        }
        return cells;
    }

    private static (List<double[]> Trials, List<int> Labels) ReadTest(
        IDataView test,
        TrialColumn trials,
        string labelColumn,
        TrainingData training
    )
    {
        var labels = new LabelColumn(test.Schema, labelColumn);
        (List<double[]> Trials, List<int> Labels) rows = ([], []);
        CovarianceScan.Run(test, trials, labels, training: true, (label, covariance) =>
        {
            rows.Trials.Add([.. covariance]);
            rows.Labels.Add(Array.IndexOf(training.ClassNames, labels.NameOf(label!.Value)));
        });
        return rows.Trials.Count > 0 ? rows : throw new InvalidOperationException("The test data has no labelled rows.");
    }
}
