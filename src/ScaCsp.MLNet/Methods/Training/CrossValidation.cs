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

    private int Permutations => _trials.Settings.Permutations ?? DefaultPermutations;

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

        // A quick test scores all its shuffles fold by fold, so that no fold's features have to be kept.
        var random = new Random(_trials.Settings.Seed);
        int[][] shuffles =
            whyNot is null && TestsQuickly
                ? [_trials.Labels, .. Enumerable.Range(0, Permutations).Select(_ => shuffler.Next(random))]
                : [];
        int[][] guesses = [.. shuffles.Select(labels => labels.ToArray())];
        Workers.For(
            _held.Length,
            _run.Prepared is { IsThreadSafe: true, IsLarge: false },
            fold =>
            {
                int[] labels = Without(_trials.Labels, fold);
                _trials.RequireClasses(labels);
                Refitter refitter = _run.Prepared.Prepare(_trials.Rows(row => labels[row] >= 0), _held[fold]);
                Matrix scores = refitter.Scores(labels, _held[fold]);
                double sharpness = _run.SharpnessOf(refitter, labels);
                foreach (var (index, row) in _held[fold].Index())
                    rows[row] = Answer(row, groups[row], scores[index].ToArray(), sharpness);
                Workers.For(shuffles.Length, () => index => Predict(refitter, fold, shuffles[index], guesses[index]));
                refitters[fold] = whyNot is null && !TestsQuickly ? refitter : null!;
                lock (rows)
                    progress?.Report((double)++done / _held.Length);
            }
        );
        if (whyNot is not null)
            return new DecodingMetrics(rows, new(null, whyNot));
        PermutationTest test = TestsQuickly ? Test(shuffles, guesses) : Test(rows, refitters, () => shuffler.Next(random));
        return new DecodingMetrics(rows, new(test, Asked: _trials.Settings.Permutations));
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

    private double ScoreOf(int[] labels, int[] predicted) =>
        Agreement.AreUnequal(_trials.Labels)
            ? Agreement.BalancedAccuracy(labels, predicted)
            : (double)labels.Zip(predicted).Count(row => row.First >= 0 && row.First == row.Second)
                / labels.Count(label => label >= 0);

    /// <summary>From predictions that are made already, of which the first are for the true labels.</summary>
    private PermutationTest Test(int[][] shuffles, int[][] guesses)
    {
        var scores = shuffles.Zip(guesses).ToDictionary(pair => pair.First, pair => ScoreOf(pair.First, pair.Second));
        int next = 0;
        return PermutationTest.Run(
            scores[shuffles[0]],
            Permutations,
            () => shuffles[++next],
            labels => scores[labels],
            inParallel: false
        );
    }

    private PermutationTest Test(ScoredTrial[] rows, Refitter[] refitters, Func<int[]> shuffle)
    {
        double Score(int[] labels)
        {
            int[] predicted = [.. labels];
            foreach (var (fold, refitter) in refitters.Index())
                Predict(refitter, fold, labels, predicted);
            return ScoreOf(labels, predicted);
        }
        int[] own = [.. rows.Select(row => Array.IndexOf(_trials.Classes, row.Predicted))];
        return PermutationTest.Run(ScoreOf(_trials.Labels, own), Permutations, shuffle, Score, _run.Prepared.IsThreadSafe);
    }

    // A shuffle that cannot be fitted keeps its labels as predictions, so that it does not help the true labels to look good.
    private void Predict(Refitter refitter, int fold, int[] labels, int[] predicted)
    {
        try
        {
            int[] others = Without(labels, fold);
            Matrix scores = TestsQuickly ? refitter.QuickScores(others, _held[fold]) : refitter.Scores(others, _held[fold]);
            foreach (var (index, row) in _held[fold].Index())
                predicted[row] = Best(scores[index]);
        }
        catch (InvalidOperationException) when (labels != _trials.Labels) { }
    }
}
