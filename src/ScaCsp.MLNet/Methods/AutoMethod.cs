using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>The named method <c>auto</c>. It aligns inside its own step, view by view.</summary>
internal record AutoMethod(string Name, string Description) : Method(Name, Description)
{
    public AutoMethod()
        : this("auto", "Many bands and times at once, with nothing to tune") { }

    public override bool TakesScale => false;

    public override bool TakesPrior => true;

    public override ControlRecipe Control => new();

    public override void Preprocess(Preprocessing steps)
    {
        var columns = new ColumnNames(Signal, steps.Column);
        TrialLayout layout = TrialLayout.Of(steps.Data.Schema, steps.Column);
        AutoScaCspOptions options = OptionsOf(steps.Settings, steps.Data);
        BandPassEstimator? bank = steps.Settings is { Band: null, IsPrefiltered: true }
            ? AutoTraining.BankForFiltered(columns, layout, options)
            : AutoTraining.BankFor(columns, layout, options);
        if (bank is not null)
            steps.Add(bank);
    }

    public override PreparedMethod Prepare(LabelledTrials trials)
    {
        trials.Original.WarnOfSkipped(trials.Labels.Count(label => label >= 0), trials.Labels.Length);
        return Prepare(trials, Read(trials.Settings, trials.Data, trials.Column, trials.Labels, trials.Classes));
    }

    public override ITransformer[]? FitWithoutLabels(Preprocessing done)
    {
        var (ml, data) = (done.ML, done.Data);
        bool HasLabels() => new LabelColumn(data.Schema, "Label").ReadAll(data).Exists(label => label is not null);
        if ((done.Settings.Prior is null && !NeedsNoLabels) || (data.Schema.GetColumnOrNull("Label") is not null && HasLabels()))
            return null;
        AutoTraining training = Read(done.Settings, data, done.Column, labels: [], classes: []);
        AutoScaCspTransformer step = training.Step(ColumnsFrom(done.Column), training.FitWithoutLabels(), givesFeatures: false);
        return [step, .. ClassSteps.After(ml, step.Transform(data), step.OutputColumnName, step.Classes)];
    }

    protected static ITransformer[] StepsOf(LabelledTrials trials, AutoTraining training, AutoModel model)
    {
        AutoScaCspTransformer step = training.Step(ColumnsFrom(trials.Column), model, givesFeatures: false);
        return [step, AutoScaCspTrainer.Softmax(trials.ML, step, step.GetOutputSchema(trials.Data.Schema), LabelKey)];
    }

    protected virtual PreparedMethod Prepare(LabelledTrials trials, AutoTraining read) => new PreparedAuto(trials, read);

    private static ColumnNames ColumnsFrom(string input) => new(AutoScaCspTrainer.EvidenceColumn, input);

    protected virtual AutoScaCspOptions OptionsOf(DecodingMethod settings, IDataView data) =>
        new()
        {
            Band = settings.Band,
            Causal = settings.Causal,
            Alignment = settings.Alignment,
            RecordingColumnName = data.Schema.GetColumnOrNull("Recording")?.Name,
            Prior = settings.Prior,
        };

    private AutoTraining Read(DecodingMethod settings, IDataView data, string column, int[] labels, string[] classes) =>
        new(data, TrialColumn.ForTraining(data.Schema, column), OptionsOf(settings, data), labels, classes);

    private sealed class PreparedAuto(LabelledTrials trials, AutoTraining read) : PreparedMethod
    {
        private readonly AutoTraining _training = read;

        public override double Work => _training.Work;

        public override bool IsLarge => _training.Trials.IsLarge;

        public override double? QuickWork => _training.QuickWork;

        public override double[] CovarianceOf(int row) => _training.Trials.CovarianceOf(row);

        public override Refitter Prepare(int[] training, int[] held) =>
            new AutoRefitter(trials, _training, _training.Prepare(training, held));
    }

    private sealed class AutoRefitter(LabelledTrials trials, AutoTraining training, AutoFit fit) : Refitter
    {
        public override Matrix Scores(int[] labels, int[] held) => fit.Scores(labels, held);

        public override Matrix QuickScores(int[] labels, int[] held) => fit.QuickScores(labels, held);

        public override ITransformer[] Steps(int[] labels, double sharpness) =>
            StepsOf(trials, training, fit.Model(labels, sharpness));
    }
}
