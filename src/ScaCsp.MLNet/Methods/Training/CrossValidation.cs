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

    /// <summary>The predictions, and the test or why there is none.</summary>
    /// <param name="progress">Told the share of folds done.</param>
    /// <param name="groups">What the test and the interval count as dependent, if not the rows' own groups.</param>
    public DecodingMetrics Run(IProgress<double>? progress, int[]? groups = null)
    {
        groups ??= _trials.Groups;
        var shuffler = new LabelShuffler(_trials.Labels, groups, _foldOf);
        Notice? whyNot = WhyNotToTest(shuffler);
        var refitters = new Refitter[_held.Length];
        var rows = new ScoredTrial[_foldOf.Length];
        int done = 0;
        Workers.For(_held.Length, _run.Prepared.IsThreadSafe, fold =>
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
        });
        return new DecodingMetrics(rows, whyNot is null ? new(Test(rows, refitters, shuffler)) : new(null, whyNot));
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
        if (asked is null && _run.Prepared.Work * _held.Length * DefaultPermutations > MostDefaultWork)
            return $"it would be slow. Ask for one with {ask}";
        return null;
    }

    private PermutationTest Test(ScoredTrial[] rows, Refitter[] refitters, LabelShuffler shuffler)
    {
        double labelled = _trials.Labels.Count(label => label >= 0);
        var random = new Random(_trials.Settings.Seed);
        return PermutationTest.Run(
            rows.Count(row => row.Truth.Length > 0 && row.Truth == row.Predicted) / labelled,
            _trials.Settings.Permutations ?? DefaultPermutations,
            () => shuffler.Next(random),
            labels => Enumerable.Range(0, _held.Length).Sum(fold => Correct(refitters[fold], labels, fold)) / labelled,
            _run.Prepared.IsThreadSafe
        );
    }

    private int Correct(Refitter refitter, int[] labels, int fold)
    {
        try
        {
            Matrix scores = refitter.Scores(Without(labels, fold), _held[fold]);
            return _held[fold].Where((row, index) => labels[row] >= 0 && Best(scores[index]) == labels[row]).Count();
        }
        catch (InvalidOperationException)
        {
            // A shuffle that cannot be fitted must not help the true labels to look good.
            return _held[fold].Length;
        }
    }
}
