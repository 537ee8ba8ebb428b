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
    private readonly Lock _preparing = new();
    private (int[] Held, KernelScores Scores)? _quick;

    public AutoFit(AutoTrials trials, int[] training, int[] held, string[] slotNames, Prior? prior)
        : this(trials, trials.Map(training, held), training, slotNames, prior) { }

    /// <summary>Takes tangent vectors that the caller has centred in a way of its own.</summary>
    public AutoFit(AutoTrials trials, (TangentSpaces, Matrix?[]) mapped, int[] training, string[] slotNames, Prior? prior)
    {
        (_trials, _views, _slotNames, _rows) = (trials, View.Of(trials.Layout), slotNames, training);
        (_spaces, _tangents) = mapped;
        _training = [.. training.Select(row => _tangents[row]!)];
        _solver = new(() => new RidgeSolver(_training, trials.Layout, _views, trials.RecordingsAmong(training)));
        _prior = prior is null ? null : (prior, prior.DirectionsIn(_spaces));
    }

    public bool HasPrior => _prior is not null;

    public IReadOnlyList<Matrix> Training => _training;

    public Matrix[] TangentsOf(int[] rows) => [.. rows.Select(row => _tangents[row]!)];

    /// <summary>The uncalibrated scores of some rows, with a column for each slot. An unusable trial has NaN.</summary>
    public Matrix Scores(int[] labels, int[] held)
    {
        var (slots, linear) = Solve(labels);
        return Scores(slots, linear, held);
    }

    /// <summary>
    /// Nearly the same from <see cref="KernelScores"/>, for the same rows under one set of labels after another.
    /// </summary>
    public Matrix QuickScores(int[] labels, int[] held)
    {
        int[] usable = [.. held.Where(row => _tangents[row] is not null)];
        KernelScores kernels;
        lock (_preparing)
        {
            if (_quick?.Held != held)
                _quick = (held, new KernelScores(_solver.Value, TangentsOf(usable)));
            kernels = _quick.Value.Scores;
        }
        var (slots, classes) = ClassesOf(labels);
        var targets = new Targets(classes, slots.Length);
        Matrix[] start = Start(slots, targets.Count);
        Matrix found = kernels.Of(targets, Wanted(targets, start));
        if (start.Length > 0)
            Rows.AddScaled(found.Values, 1, new LinearScores(start, new double[slots.Length]).Of(TangentsOf(usable)).Values);
        return BySlot(slots, held, (row, k) => found[k, Array.IndexOf(usable, row)]);
    }

    /// <summary>Any linear scores of some rows, put in the columns of their slots.</summary>
    public Matrix Scores(int[] slots, LinearScores linear, int[] held) =>
        BySlot(slots, held, (row, k) => linear.Of(_tangents[row]!, k));

    private Matrix BySlot(int[] slots, int[] held, Func<int, int, double> scoreOf)
    {
        var scores = new Matrix(held.Length, _slotNames.Length);
        foreach (var (index, row) in held.Index())
        {
            scores[index].Fill(_tangents[row] is null ? double.NaN : Discriminant.Impossible);
            for (int k = 0; k < slots.Length && _tangents[row] is not null; k++)
                scores[index, slots[k]] = scoreOf(row, k);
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

    public AutoModel Model(string[] classes, LinearScores scores, double sharpness) =>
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

    /// <summary>The slots that the labels have, and the scores of those.</summary>
    public (int[] Slots, LinearScores Scores) Solve(int[] labels)
    {
        var (slots, classes) = ClassesOf(labels);
        var targets = new Targets(classes, slots.Length);
        Matrix[] start = Start(slots, targets.Count);
        LinearScores scores = Solve(classes, slots.Length, start);
        if (targets.Imbalance > 0)
            Rows.AddScaled(scores.Biases, 1, targets.Intercepts(HeldOutScores(classes, slots.Length, start)));
        return (slots, scores);
    }

    // Each training row's place among the slots that have trials.
    private (int[] Slots, int[] Classes) ClassesOf(int[] labels)
    {
        int[] slots = [.. _rows.Select(row => labels[row]).Where(label => label >= 0).Distinct().Order()];
        return slots.Length >= 2
            ? (slots, [.. _rows.Select(row => Array.IndexOf(slots, labels[row]))])
            : throw new InvalidOperationException("Fitting needs trials of at least two classes.");
    }

    // A person's own directions fit what the prior leaves of the targets.
    private Matrix Wanted(Targets targets, Matrix[] start)
    {
        Matrix wanted = targets.Values.Clone();
        if (start.Length > 0)
            Rows.AddScaled(wanted.Values, -1, new LinearScores(start, new double[wanted.Rows]).Of(_training).Values);
        targets.Centre(wanted);
        return wanted;
    }

    // Scores with a mean of zero.
    private LinearScores Solve(int[] classes, int count, Matrix[] start)
    {
        var targets = new Targets(classes, count);
        var scores = new LinearScores(_solver.Value.Solve(targets, Wanted(targets, start)), new double[count]);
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
