using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>One thing that can be wrong with trials. It overrides the stages that can show it, and keeps no state.</summary>
internal abstract class Check
{
    /// <summary>What trials show by themselves, as they are loaded. It ends up in <see cref="TrialSet.Findings"/>.</summary>
    public virtual IEnumerable<Finding> OfTrials(TrialSet trials) => [];

    /// <summary>What an experiment's trials show, before any model is fitted to them.</summary>
    public virtual IEnumerable<Finding> OfExperiment(TrialSet training, TrialSet? test) => [];

    /// <summary>What trials show against the model that is about to predict them: a saved one, or one under test.</summary>
    public virtual IEnumerable<Finding> OfNewTrials(TrialSet trials, ITransformer model) => [];

    /// <summary>What else would explain a result that beats chance.</summary>
    public virtual IEnumerable<Finding> OfClaim(Claim claim) => [];
}
