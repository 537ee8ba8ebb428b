using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet;

/// <summary>The named method <c>adaptive</c>: <c>auto</c> over the whole effort, about a running centre.</summary>
internal sealed record AdaptiveMethod() : AutoMethod("adaptive", "The most accurate: auto, made to hold on another day")
{
    public override bool TakesWholeEffort => true;

    public override bool NeedsNoLabels => true;

    public override AlignmentMode? OwnAlignment => AlignmentMode.Online;

    protected override AutoScaCspOptions OptionsOf(DecodingMethod settings, IDataView data) =>
        base.OptionsOf(settings, data).AsAdaptive();

    protected override PreparedMethod Prepare(LabelledTrials trials, AutoTraining read) => new PreparedAdaptive(trials, read);

    private sealed class PreparedAdaptive(LabelledTrials trials, AutoTraining read) : PreparedMethod
    {
        private const int FitsOfCalibration = 6;

        public override double Work => FitsOfCalibration * read.Work;

        public override bool IsLarge => read.Trials.IsLarge;

        public override double? QuickWork => read.QuickWork;

        public override double[] CovarianceOf(int row) => read.Trials.CovarianceOf(row);

        public override Refitter Prepare(int[] training, int[] held) =>
            new AdaptiveRefitter(trials, read, read.PrepareAdaptive(training, held));
    }

    private sealed class AdaptiveRefitter(LabelledTrials trials, AutoTraining training, AdaptiveFit fit) : Refitter
    {
        public override bool IsCalibrated => true;

        public override Matrix Scores(int[] labels, int[] held) => fit.Scores(labels, held, trials.Groups);

        public override Matrix QuickScores(int[] labels, int[] held) => fit.QuickScores(labels, held);

        public override ITransformer[] Steps(int[] labels, double sharpness) =>
            StepsOf(trials, training, fit.Model(labels, trials.Groups));
    }
}
