using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>
/// A method on one set of trials, which folds, calibration and permutation tests train hundreds of times. What needs no
/// labels is done once: here for all rows, and in <see cref="Prepare"/> for a training set.
/// </summary>
internal abstract class PreparedMethod
{
    /// <summary>Whether refitters may be prepared and used on several threads at once.</summary>
    public virtual bool IsThreadSafe => true;

    /// <summary>Roughly the arithmetic operations of one <see cref="Refitter.Scores"/>. It decides what is too slow.</summary>
    public abstract double Work { get; }

    /// <summary>The same for <see cref="Refitter.QuickScores"/>; null if the method has none.</summary>
    public virtual double? QuickWork => null;

    /// <summary>Whether a fold takes so much memory that folds should take turns.</summary>
    public virtual bool IsLarge => false;

    /// <summary>A labelled row's packed covariance, in any one band.</summary>
    public abstract double[] CovarianceOf(int row);

    /// <summary>Does what needs no labels for these rows to train on, and these others to be scored.</summary>
    public abstract Refitter Prepare(int[] training, int[] held);
}

/// <summary>Trains on the rows that it was prepared for, or on some of them. Labels are each row's slot, or −1.</summary>
internal abstract class Refitter
{
    /// <summary>Whether the scores are log probabilities already, and need no factor.</summary>
    public virtual bool IsCalibrated => false;

    /// <summary>The scores of some rows before any softmax, with a column for each slot. An unusable trial has NaN.</summary>
    public abstract Matrix Scores(int[] labels, int[] held);

    /// <summary>
    /// Those of a quicker relative, for a test against chance. It must use them for true and shuffled labels alike.
    /// </summary>
    public virtual Matrix QuickScores(int[] labels, int[] held) => Scores(labels, held);

    /// <summary>The steps fitted to some true labels, ending in the softmax of the scores times a factor.</summary>
    public abstract ITransformer[] Steps(int[] labels, double sharpness);
}
