namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// <c>auto</c> on one training set. The constructor does all that needs no labels; the methods, which threads may share, can
/// then be given any labels on those rows. Labels are each row's slot, or −1.
/// </summary>
internal sealed class AutoFit
{
    private readonly AutoTrials _trials;
    private readonly View[] _views;
    private readonly string[] _slotNames;
    private readonly int[] _rows;
    private readonly Atlas _atlas;
    private readonly Matrix?[] _tangents;
    private readonly Matrix[] _training;
    private readonly Lazy<RidgeSolver> _solver;
    private readonly (Prior Prior, Matrix[] Directions)? _prior;

    public AutoFit(AutoTrials trials, int[] training, int[] held, string[] slotNames, Prior? prior)
    {
        (_trials, _views, _slotNames, _rows) = (trials, View.Of(trials.Layout), slotNames, training);
        (_atlas, _tangents) = trials.Map(training, held);
        _training = [.. training.Select(row => _tangents[row]!)];
        _solver = new(() => new RidgeSolver(_training, trials.Layout, _views));
        _prior = prior is null ? null : (prior, prior.DirectionsIn(_atlas));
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

    /// <summary>The prior alone, in the person's charts.</summary>
    public AutoModel ModelWithoutLabels()
    {
        var (prior, directions) = _prior!.Value;
        return Model(prior.Model.Classes, new LinearScores(directions, new double[prior.Model.Classes.Length]), prior.Model.Sharpness);
    }

    private AutoModel Model(string[] classes, LinearScores scores, double sharpness) =>
        new()
        {
            Layout = _trials.Layout,
            Classes = classes,
            Views = _views,
            BurstReach = Bursts.ReachFor(_trials.Layout),
            Atlas = _atlas,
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
        var targets = new Targets([.. _rows.Select(row => Array.IndexOf(slots, labels[row]))], slots.Length);

        // A person's own directions fit what the prior leaves of the targets.
        Matrix wanted = targets.Values.Clone();
        Matrix[] start = Start(slots, targets.Count);
        if (start.Length > 0)
            Rows.AddScaled(wanted.Values, -1, new LinearScores(start, new double[slots.Length]).Of(_training).Values);
        targets.Centre(wanted);
        Matrix[] directions = _solver.Value.Solve(targets, wanted);
        SharedSources.Favour(directions);
        foreach (var (own, theirs) in directions.Zip(start))
            Rows.AddScaled(own.Values, 1, theirs.Values);

        var mean = new Matrix(_views.Length, _training[0].Columns);
        foreach (int row in _rows.Where(row => labels[row] >= 0))
            Rows.AddScaled(mean.Values, 1.0 / targets.Count, _tangents[row]!.Values);
        var unbiased = new LinearScores(directions, new double[slots.Length]);
        return (slots, unbiased with { Biases = [.. targets.Excess().Select((excess, k) => excess - unbiased.Of(mean, k))] });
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
