namespace ScaCsp.MLNet.Algorithms;

/// <summary>The paper's choice of penalty weights: the best stratified 10-fold LDA accuracy on the training trials.</summary>
internal static class WeightSearch
{
    private const int Folds = 10;
    private static readonly double[] Grid = [0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1];

    /// <summary>The weights as given, with those left to the search filled in.</summary>
    public static Penalties Resolve(TrainingSet set, SpatialFilterOptions options, Func<TrainingSet, Penalties, SpatialModel> fit)
    {
        double[]? matrix = PackedPenalty(options.PenaltyMatrix, set.Channels);
        // Ascending, so that the first of several equals has the smaller weights.
        Penalties[] candidates =
        [
            .. from tikhonov in Candidates(options.Tikhonov)
            from stationary in Candidates(options.Stationary)
            select new Penalties(tikhonov, stationary, matrix),
        ];
        if (candidates.Length == 1)
            return candidates[0];
        if (set.Counts.Min() < 2)
        {
            throw Errors.InvalidOperation(
                $"The search for a penalty weight needs at least 2 trials of each class. "
                    + $"Give {Setting.Of("Methods", "csp", words: "the weight as a number")} instead, or more trials."
            );
        }

        int folds = Math.Min(Folds, set.Trials.Count);
        int[] foldOf = FoldAssignment.Stratified(set.Labels, folds, options.Seed);
        int[][] correct = new int[folds][];
        Workers.For(folds, () => fold =>
            {
                TrainingSet training = set.Subset(trial => foldOf[trial] != fold);
                int[] held = [.. Enumerable.Range(0, foldOf.Length).Where(trial => foldOf[trial] == fold)];
                correct[fold] = [.. candidates.Select(penalties => CountCorrect(fit(training, penalties), training, set, held))];
            });
        return candidates[Enumerable.Range(0, candidates.Length).MaxBy(candidate => correct.Sum(fold => fold[candidate]))];
    }

    /// <summary>How many fits these options take.</summary>
    public static int Fits(SpatialFilterOptions options) =>
        Candidates(options.Tikhonov).Length * Candidates(options.Stationary).Length is > 1 and int candidates
            ? Folds * candidates + 1
            : 1;

    private static double[] Candidates(PenaltyWeight weight) => weight.IsSearched ? Grid : [weight.Value];

    private static int CountCorrect(SpatialModel model, TrainingSet training, TrainingSet all, int[] held)
    {
        var classifier = Discriminant.Fit(
            model.FeaturesOf(training.Trials),
            training.Labels,
            training.ClassCount,
            Shrinkage.None
        );
        Matrix features = model.FeaturesOf([.. held.Select(trial => all.Trials[trial])]);
        return classifier.CountCorrect(features, [.. held.Select(trial => all.Labels[trial])]);
    }

    private static double[]? PackedPenalty(double[,]? given, int channels)
    {
        if (given is null)
            return null;
        if (given.GetLength(0) != channels || given.GetLength(1) != channels)
        {
            throw new ArgumentException(
                $"PenaltyMatrix is {given.GetLength(0)} × {given.GetLength(1)}, but the data needs {channels} × {channels}."
            );
        }
        var matrix = new Matrix(channels, channels, [.. given.Cast<double>()]);
        double tolerance = 1e-6 * matrix.Values.Max(Math.Abs);
        double[] packed = Packed.From(matrix);
        bool symmetric = matrix
            .Values.Zip(matrix.Transposed().Values)
            .All(pair => Math.Abs(pair.First - pair.Second) <= tolerance);
        return symmetric && SymmetricEigen.Of(packed).Values[^1] >= -tolerance
            ? packed
            : throw new ArgumentException("PenaltyMatrix must be finite and symmetric, with no negative eigenvalue.");
    }
}
