namespace ScaCsp.MLNet.IO;

// The window of a method that takes the whole effort, beside the one that the other methods keep.
public sealed partial class Experiment
{
    /// <summary>The same trials in the same order and groups, cut over the whole effort; this if that changes nothing.</summary>
    internal Experiment OverWholeEffort => field ??= CutOverWholeEffort();

    /// <summary>The experiment whose window a method takes.</summary>
    internal Experiment For(DecodingMethod method) => method.Definition.TakesWholeEffort ? OverWholeEffort : this;

    /// <summary>The experiment whose window all these methods take, or this if they differ.</summary>
    internal Experiment For(MethodOptions methods) => methods.TakesWholeEffort ? OverWholeEffort : this;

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
