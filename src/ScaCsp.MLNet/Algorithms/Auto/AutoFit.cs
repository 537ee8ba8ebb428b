namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// <c>auto</c> on one training set. The constructor does all that needs no labels; the methods, which threads may share, can
/// then be given any labels on those rows. Labels are each row's slot, or −1.
/// </summary>
internal sealed class AutoFit
{
    private const int InterceptFolds = 4;

    // The prior was calibrated on its own people, and without labels nothing can show how well it suits a new one.
    private const double UncheckedSharpness = 0.5;

    private readonly AutoTrials _trials;
    private readonly View[] _views;
    private readonly string[] _slotNames;
    private readonly int[] _rows;
    private readonly TangentSpaces _spaces;
    private readonly Matrix?[] _tangents;
    private readonly Matrix[] _training;
    private readonly Lazy<RidgeSolver> _solver;
    private readonly (Prior Prior, Matrix[] Directions)? _prior;

    public AutoFit(AutoTrials trials, int[] training, int[] held, string[] slotNames, Prior? prior)
    {
        (_trials, _views, _slotNames, _rows) = (trials, View.Of(trials.Layout), slotNames, training);
        (_spaces, _tangents) = trials.Map(training, held);
        _training = [.. training.Select(row => _tangents[row]!)];
        _solver = new(() => new RidgeSolver(_training, trials.Layout, _views, trials.RecordingsAmong(training)));
        _prior = prior is null ? null : (prior, prior.DirectionsIn(_spaces));
    }

    /// <summary>The uncalibrated scores of some rows, with a column for each slot. An unusable trial has NaN.</summary>
    public Matrix Scores(int[] labels, int[] held)
    {
        var (slots, linear) = Solve(labels);
        var scores = new Matrix(held.Length, _slotNames.Length);
        foreach (var (index, row) in held.Index())
        {
            scores[index].Fill(_tangents[row] is null ? double.NaN : Discriminant.Impossible);
            for (int k = 0; k < slots.Length && _tangents[row] is { } trial; k++)
                scores[index, slots[k]] = linear.Of(trial, k);
        }
        return scores;
    }

    public AutoModel Model(int[] labels, double sharpness)
    {
        var (slots, linear) = Solve(labels);
        return Model([.. slots.Select(slot => _slotNames[slot])], linear, sharpness);
    }

    /// <summary>The prior alone, in the person's tangent spaces.</summary>
    public AutoModel ModelWithoutLabels()
    {
        var (prior, directions) = _prior!.Value;
        var scores = new LinearScores(directions, new double[prior.Model.Classes.Length]);
        return Model(prior.Model.Classes, scores, UncheckedSharpness * prior.Model.Sharpness);
    }

    private AutoModel Model(string[] classes, LinearScores scores, double sharpness) =>
        new()
        {
            Layout = _trials.Layout,
            Classes = classes,
            Views = _views,
            BurstReach = Bursts.ReachFor(_trials.Layout),
            Spaces = _spaces,
            Scores = scores,
            Shares = scores.Shares(_training),
            Sharpness = sharpness,
            Alignment = _trials.Alignment,
        };

    private (int[] Slots, LinearScores Scores) Solve(int[] labels)
    {
        int[] slots = [.. _rows.Select(row => labels[row]).Where(label => label >= 0).Distinct().Order()];
        if (slots.Length < 2)
            throw new InvalidOperationException("Fitting needs trials of at least two classes.");
        int[] classes = [.. _rows.Select(row => Array.IndexOf(slots, labels[row]))];
        var targets = new Targets(classes, slots.Length);
        Matrix[] start = Start(slots, targets.Count);
        LinearScores scores = Solve(classes, slots.Length, start);
        if (targets.Imbalance > 0)
            Rows.AddScaled(scores.Biases, 1, targets.Intercepts(HeldOutScores(classes, slots.Length, start)));
        return (slots, scores);
    }

    // Scores with a mean of zero. A person's own directions fit what the prior leaves of the targets.
    private LinearScores Solve(int[] classes, int count, Matrix[] start)
    {
        var targets = new Targets(classes, count);
        Matrix wanted = targets.Values.Clone();
        if (start.Length > 0)
            Rows.AddScaled(wanted.Values, -1, new LinearScores(start, new double[count]).Of(_training).Values);
        targets.Centre(wanted);
        var scores = new LinearScores(_solver.Value.Solve(targets, wanted), new double[count]);
        foreach (var (own, theirs) in scores.Directions.Zip(start))
            Rows.AddScaled(own.Values, 1, theirs.Values);

        var mean = new Matrix(_views.Length, _training[0].Columns);
        foreach (var (trial, _) in _training.Zip(classes).Where(trial => trial.Second >= 0))
            Rows.AddScaled(mean.Values, 1.0 / targets.Count, trial.Values);
        return scores with { Biases = [.. Enumerable.Range(0, count).Select(k => -scores.Of(mean, k))] };
    }

    // A fold that would leave one class keeps scores of zero.
    private Matrix HeldOutScores(int[] classes, int count, Matrix[] start)
    {
        int[] foldOf = FoldAssignment.InOrderByClass(classes, InterceptFolds);
        var scores = new Matrix(count, classes.Length);
        for (int fold = 0; fold < InterceptFolds; fold++)
        {
            int[] others = [.. classes.Select((label, trial) => foldOf[trial] == fold ? -1 : label)];
            if (others.Where(label => label >= 0).Distinct().Count() < 2)
                continue;
            Matrix all = Solve(others, count, start).Of(_training);
            for (int i = 0; i < all.Values.Length; i++)
                scores.Values[i] += classes[i % all.Columns] != others[i % all.Columns] ? all.Values[i] : 0;
        }
        return scores;
    }

    // The prior's directions for these classes, measured from their mean, and faded.
    private Matrix[] Start(int[] slots, int trials)
    {
        if (_prior is not var (prior, directions))
            return [];
        var pick = new Matrix(slots.Length, prior.Model.Classes.Length);
        int[] found = prior.Find(slots.Select(slot => _slotNames[slot]));
        for (int k = 0; k < found.Length; k++)
        {
            foreach (int other in found)
                pick[k, other] = Prior.WeightAfter(trials) * ((other == found[k] ? 1 : 0) - 1.0 / found.Length);
        }
        return [.. directions.Select(pick.Times)];
    }
}
