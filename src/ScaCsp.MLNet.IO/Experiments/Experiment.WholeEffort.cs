namespace ScaCsp.MLNet.IO;

// The window of a method that takes the whole effort, beside the one that the other methods keep.
public sealed partial class Experiment
{
    /// <summary>The same trials in the same order and groups, cut over the whole effort; this if that changes nothing.</summary>
    internal Experiment OverWholeEffort => field ??= CutOverWholeEffort();

    private Experiment CutOverWholeEffort()
    {
        TrialSet whole = Training.OverWholeEffort(Journal.Cancellation);
        if (whole == Training)
            return this;
        Journal.Report(whole.Findings.Except(Training.Findings));
        var experiment = new Experiment(Journal, Band is null ? whole.WithoutMargins() : whole, Options);
        experiment.Test = Test?.CutLike(experiment.Training.Layout, Journal.Cancellation);
        Journal.Report(experiment.Test?.Findings.Except(Test!.Findings) ?? []);
        return experiment;
    }
}
