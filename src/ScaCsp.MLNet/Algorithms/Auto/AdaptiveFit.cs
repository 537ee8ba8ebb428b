namespace ScaCsp.MLNet.Algorithms;

/// <summary>
/// <c>adaptive</c> on one training set: <c>auto</c>'s fit to damped trials about their recordings' centres, mixed with anatomy.
/// Its scores are calibrated already. Labels are each row's slot, or −1.
/// </summary>
internal sealed class AdaptiveFit
{
    private const int MostFolds = 5;

    // On scores of unit spread, this makes anatomy about 63% sure, which is near the least that it reached on lab caps.
    private const double UncheckedWeight = 0.35;

    private static readonly string[] Hands = ["left", "right"];

    private readonly AutoTrials _trials;
    private readonly AutoFit _fit;
    private readonly Adaptation _adaptation;
    private readonly int[] _rows;
    private readonly string[] _slotNames;
    private readonly LinearScores? _anatomy;

    /// <param name="trials">All rows.</param>
    /// <param name="training">The rows to train on.</param>
    /// <param name="held">The rows that will be scored.</param>
    /// <param name="labels">Only to see which training recordings hold a single class.</param>
    /// <param name="slotNames">The class of each slot.</param>
    /// <param name="prior">A model to start from.</param>
    public AdaptiveFit(AutoTrials trials, int[] training, int[] held, int[] labels, string[] slotNames, Prior? prior)
    {
        (_trials, _rows, _slotNames) = (trials, training, slotNames);
        var (spaces, tangents, adaptation) = AdaptiveTangents.Of(trials, training, held, labels);
        (_fit, _adaptation) = (new AutoFit(trials, (spaces, tangents), training, slotNames, prior), adaptation);
        _anatomy = Anatomy.ScoresOf(trials.Layout, View.Of(trials.Layout), slotNames);
    }

    /// <summary>The log probabilities of some rows, up to a constant, with a column for each slot.</summary>
    public Matrix Scores(int[] labels, int[] held, int[] groups)
    {
        var (slots, logits, _) = Solve(labels, groups);
        return _fit.Scores(slots, logits, held);
    }

    /// <summary>
    /// Scores for a test against chance: <see cref="AutoFit.QuickScores"/> and anatomy, mixed as if no label were known.
    /// </summary>
    public Matrix QuickScores(int[] labels, int[] held)
    {
        Matrix scores = _fit.QuickScores(labels, held);
        if (_anatomy is null)
            return scores;
        Matrix known = _fit.Scores([.. Enumerable.Range(0, _slotNames.Length)], _anatomy, held);
        static double SpreadOf(Matrix all) =>
            Math.Sqrt(all.Values.Where(score => score > Discriminant.Impossible).Sum(score => score * score));
        if (SpreadOf(known) is > 0 and double spread)
            Rows.AddScaled(scores.Values, SpreadOf(scores) / spread / 2, known.Values);
        return scores;
    }

    public AutoModel Model(int[] labels, int[] groups)
    {
        var (slots, logits, sharpness) = Solve(labels, groups);
        return _fit.Model([.. slots.Select(slot => _slotNames[slot])], logits.Times(1 / sharpness), sharpness) with
        {
            Adaptation = _adaptation,
        };
    }

    /// <summary>The prior alone if there is one, or else anatomy alone.</summary>
    public AutoModel ModelWithoutLabels()
    {
        Adaptation adaptation = _adaptation with { IsChecked = false };
        if (_fit.HasPrior)
            return _fit.ModelWithoutLabels() with { Adaptation = adaptation };
        if (!Anatomy.SeesBothHands(_trials.Layout))
        {
            throw Errors.Argument(
                $"No trial has a label, and without labels only left and right can be told apart, by channels named C3 and C4 or "
                    + $"their neighbours. Name the channels so, or give labelled trials{Setting.Hint("Events")}."
            );
        }
        LinearScores known = Anatomy.ScoresOf(_trials.Layout, View.Of(_trials.Layout), Hands)!;
        double spread = Math.Max(ScoreMix.Spread(known.Of(_fit.Training)), double.Epsilon);
        return _fit.Model(Hands, known.Times(UncheckedWeight / spread), sharpness: 1) with { Adaptation = adaptation };
    }

    // The sharpness is what takes the logits back to the size of learnt scores, which a later model expects of its prior.
    private (int[] Slots, LinearScores Logits, double Sharpness) Solve(int[] labels, int[] groups)
    {
        var (slots, own) = _fit.Solve(labels);
        int[] rows = [.. _rows.Where(row => labels[row] >= 0)];
        LinearScores? anatomy = _anatomy is null
            ? null
            : Anatomy.ScoresOf(_trials.Layout, View.Of(_trials.Layout), [.. slots.Select(slot => _slotNames[slot])]);
        Matrix heldOut = HeldOut(rows, slots, labels, groups);
        Matrix[] kinds = anatomy is null ? [heldOut] : [heldOut, anatomy.Of(_fit.TangentsOf(rows)).Transposed()];
        int[] classes = [.. rows.Select(row => Array.IndexOf(slots, labels[row]))];
        double independence = (double)Blocks.Of(classes, [.. rows.Select(row => groups[row])]).Distinct().Count() / rows.Length;
        double[] weights = ScoreMix.Fit(kinds, classes, independence);

        // If nothing could be held out, nothing vouches for the learnt scores.
        double learnt = weights[0] > 0 ? weights[0] : Sharpness.WithoutEvidence;
        if (anatomy is null)
            return (slots, own.Times(learnt), learnt);
        double asLearnt = weights[0] > 0 ? weights[1] * ScoreMix.Spread(kinds[1]) / ScoreMix.Spread(heldOut) : 0;
        return (slots, own.Times(learnt).Plus(anatomy.Times(weights[1])), learnt + asLearnt);
    }

    // A fold that would lose a class keeps scores of zero.
    private Matrix HeldOut(int[] rows, int[] slots, int[] labels, int[] groups)
    {
        var scores = new Matrix(rows.Length, slots.Length);
        int[][] folds = FoldsOf(rows, labels, groups);
        Workers.For(
            folds.Length,
            () =>
                fold =>
                {
                    int[] others = [.. labels];
                    Array.ForEach(folds[fold], row => others[row] = -1);
                    if (rows.Select(row => others[row]).Where(label => label >= 0).Distinct().Count() < slots.Length)
                        return;
                    Matrix found = _fit.Solve(others).Scores.Of(_fit.TangentsOf(folds[fold])).Transposed();
                    foreach (var (index, row) in folds[fold].Index())
                        found[index].CopyTo(scores[Array.BinarySearch(rows, row)]);
                }
        );
        return scores;
    }

    // Whole recordings are the honest test of another day, unless one of them holds nearly all the trials.
    private int[][] FoldsOf(int[] rows, int[] labels, int[] groups)
    {
        int[][] recordings = [.. _trials.Recordings.Select(own => own.Intersect(rows).ToArray()).Where(own => own.Length > 0)];
        if (_adaptation.FollowsDrift && 4 * recordings.Max(own => own.Length) <= 3 * rows.Length)
            return
            [
                .. recordings
                    .Index()
                    .GroupBy(own => own.Index % MostFolds)
                    .Select(fold => fold.SelectMany(own => own.Item).ToArray()),
            ];
        return
        [
            .. new InnerFolds(Seed: 0) { MayRepeat = false, CovarianceOf = _trials.CovarianceOf }.HeldOut(rows, labels, groups),
        ];
    }
}
