using System.Numerics.Tensors;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>Predicts each fold from the others, then tests the accuracy against shuffled labels.</summary>
internal sealed class CrossValidation
{
    private const int DefaultPermutations = 99;

    // A few seconds on a laptop. It is counted, not timed, so that every machine makes the same test.
    private const double MostDefaultWork = 6e10;

    private readonly MethodRun _run;
    private readonly LabelledTrials _trials;
    private readonly int[] _foldOf;
    private readonly int[][] _held;

    /// <summary>Takes each row's fold, numbered from 0.</summary>
    public CrossValidation(MethodRun run, int[] foldOf)
    {
        (_run, _trials, _foldOf) = (run, run.Trials, foldOf);
        _held = [.. foldOf.Distinct().Order().Select(fold => _trials.Rows(row => foldOf[row] == fold))];
    }

    /// <summary>Each row's stratum, which no shuffled label leaves; null if there is just one.</summary>
    public int[]? Strata { get; init; }

    private double WorkOfShuffles => (double)_held.Length * DefaultPermutations;

    // A method with a quicker relative keeps its own scores for the test while they are cheap.
    private bool TestsQuickly =>
        _run.Prepared.QuickWork < _run.Prepared.Work && _run.Prepared.Work * WorkOfShuffles > MostDefaultWork / 20;

    /// <summary>The predictions, and the test or why there is none.</summary>
    /// <param name="progress">Told the share of folds done.</param>
    /// <param name="groups">What the test and the interval count as dependent, if not the rows' own groups.</param>
    public DecodingMetrics Run(IProgress<double>? progress, int[]? groups = null)
    {
        groups ??= _trials.Groups;
        var shuffler = new LabelShuffler(_trials.Labels, groups, _foldOf, Strata);
        Notice? whyNot = WhyNotToTest(shuffler);
        var refitters = new Refitter[_held.Length];
        var rows = new ScoredTrial[_foldOf.Length];
        int done = 0;
        Workers.For(
            _held.Length,
            _run.Prepared.IsThreadSafe,
            fold =>
            {
                int[] labels = Without(_trials.Labels, fold);
                _trials.RequireClasses(labels);
                Refitter refitter = _run.Prepared.Prepare(_trials.Rows(row => labels[row] >= 0), _held[fold]);
                Matrix scores = refitter.Scores(labels, _held[fold]);
                double sharpness = _run.SharpnessOf(refitter, labels);
                foreach (var (index, row) in _held[fold].Index())
                    rows[row] = Answer(row, groups[row], scores[index].ToArray(), sharpness);
                refitters[fold] = whyNot is null ? refitter : null!;
                lock (rows)
                    progress?.Report((double)++done / _held.Length);
            }
        );
        return new DecodingMetrics(
            rows,
            whyNot is null ? new(Test(rows, refitters, shuffler), Asked: _trials.Settings.Permutations) : new(null, whyNot)
        );
    }

    private static int Best(ReadOnlySpan<double> scores) =>
        double.IsNaN(TensorPrimitives.Sum(scores)) ? -1 : TensorPrimitives.IndexOfMax(scores);

    private int[] Without(int[] labels, int fold) => [.. labels.Select((label, row) => _foldOf[row] == fold ? -1 : label)];

    private ScoredTrial Answer(int row, int group, double[] scores, double sharpness)
    {
        string NameOf(int slot) => slot < 0 ? "" : _trials.Classes[slot];
        string predicted = NameOf(Best(scores));
        Sharpness.Softmax(scores, sharpness);
        return new ScoredTrial(NameOf(_trials.Labels[row]), predicted, group, ScoredTrial.ByClass(_trials.Classes, scores));
    }

    private Notice? WhyNotToTest(LabelShuffler shuffler)
    {
        int? asked = _trials.Settings.Permutations;
        var ask = Setting.Of(nameof(DecodingMethod.Permutations), $"{DefaultPermutations}");
        if (shuffler.SplitsBlocks)
            return "a block of trials lies in several folds, so a model can learn the block instead of the task";
        if (shuffler.SmallestPValue >= PermutationTest.Significance)
            return $"{shuffler.BlockCount} independent blocks are too few for any result to be significant";
        if (asked == 0)
            return $"none was asked for. Ask with {ask}";
        if (asked is null && (TestsQuickly ? _run.Prepared.QuickWork / 5 : _run.Prepared.Work) * WorkOfShuffles > MostDefaultWork)
            return $"it would be slow. Ask for one with {ask}";
        return null;
    }

    private PermutationTest Test(ScoredTrial[] rows, Refitter[] refitters, LabelShuffler shuffler)
    {
        double labelled = _trials.Labels.Count(label => label >= 0);
        bool isBalanced = Agreement.AreUnequal(_trials.Labels);
        double ScoreOf(int[] labels, int[] predicted) =>
            isBalanced
                ? Agreement.BalancedAccuracy(labels, predicted)
                : labels.Zip(predicted).Count(row => row.First >= 0 && row.First == row.Second) / labelled;
        int[] own = TestsQuickly
            ? Predict(refitters, _trials.Labels)
            : [.. rows.Select(row => Array.IndexOf(_trials.Classes, row.Predicted))];
        var random = new Random(_trials.Settings.Seed);
        return PermutationTest.Run(
            ScoreOf(_trials.Labels, own),
            _trials.Settings.Permutations ?? DefaultPermutations,
            () => shuffler.Next(random),
            labels => ScoreOf(labels, Predict(refitters, labels)),
            _run.Prepared.IsThreadSafe
        );
    }

    private int[] Predict(Refitter[] refitters, int[] labels)
    {
        // A shuffle that cannot be fitted counts as all right, so that it does not help the true labels to look good.
        int[] predicted = [.. labels];
        foreach (var (fold, held) in _held.Index())
        {
            try
            {
                int[] others = Without(labels, fold);
                Matrix scores = TestsQuickly ? refitters[fold].QuickScores(others, held) : refitters[fold].Scores(others, held);
                foreach (var (index, row) in held.Index())
                    predicted[row] = Best(scores[index]);
            }
            catch (InvalidOperationException) when (labels != _trials.Labels) { }
        }
        return predicted;
    }
}
