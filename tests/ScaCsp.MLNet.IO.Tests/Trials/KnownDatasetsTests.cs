namespace ScaCsp.MLNet.IO.Tests;

/// <summary>
/// The 2a fixtures are simulated: BioSig and SciPy wrote them in the competition's layout, with shorter trials.
/// </summary>
public sealed class KnownDatasetsTests : FileTests
{
    private static readonly string Training = Fixture("simulated-2a-T.gdf"),
        Evaluation = Fixture("simulated-2a-E.gdf");
    private static readonly string TrueLabels = Fixture("labels-compressed.mat");
    private static readonly string[] TrainingClasses = ["left", "right", "feet", "tongue", "tongue", "feet", "right", "left"];
    private static readonly string[] EvaluationClasses = [.. TrainingClasses[2..], .. TrainingClasses[..2]];
    private static readonly TrialOptions Competition = new()
    {
        Dataset = Dataset.BciIV2a,
        WindowStart = 0.1,
        WindowEnd = 0.5,
        Margin = 0.4,
    };
    private static readonly EdfFile PhysioNetRun = new(100, [new("C3..", Ramp(900))])
    {
        Events = [(0, "T0"), (1, "T1"), (5, "T2")],
    };

    [Theory]
    [InlineData("left", "right", 3, 4, 7, 8, 11, 12)]
    [InlineData("fists", "feet", 5, 6, 9, 10, 13, 14)]
    public void PhysioNetClassesDependOnTheRun(string first, string second, params int[] runs) =>
        Assert.All(runs, run =>
            Assert.Equal(
                [first, second],
                Labels(TrialSet.Load([PhysioNetRun.Save(PathOf($"S001R{run:00}.edf"))], new() { Dataset = Dataset.PhysioNet }))
            )
        );

    [Fact]
    public void APhysioNetBaselineGivesNoTrialsAndARenamedFileIsRefused()
    {
        var options = new TrialOptions { Dataset = Dataset.PhysioNet };
        TrialSet set = TrialSet.Load(
            [PhysioNetRun.Save(PathOf("S001R01.edf")), PhysioNetRun.Save(PathOf("S001R04.edf"))],
            options
        );

        Assert.Equal(2, set.Trials.Count);
        AssertWarns(set.Warnings, "S001R01.edf", "no event");
        AssertFails<ArgumentException>(
            () => TrialSet.Load([PhysioNetRun.Save(PathOf("mine.edf"))], options),
            "mine.edf",
            "S001R04.edf"
        );
    }

    [Fact]
    public void TrainingFilesHaveNamedChannelsAndClasses()
    {
        TrialSet set = TrialSet.Load([Training], Competition);

        Assert.Equal(TrainingClasses, Labels(set));
        Assert.Equal(
            "Fz FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4 P1 Pz P2 POz",
            string.Join(' ', set.Layout.ChannelNames)
        );
        AssertWarns(set.Warnings, "EOG-left, EOG-central, EOG-right (EOG)");
        // Sample n of channel c is c + 1 + (n mod 50) / 100 microvolts, and the first window starts at sample 75.
        Assert.Equal(22.25, set.Trials[0].Values.Span[21 * set.Layout.Samples + set.Layout.MarginBefore], 1e-5);
    }

    [Fact]
    public void TheMissingSamplesBetweenRunsDoNotSpread()
    {
        Recording recording = Recording.Read(Training);
        TrialSet set = TrialSet.Cut([recording], Competition with { Channels = ["FC3"] });

        Assert.Equal(100, recording.Channels[1].Values.ToArray().Count(float.IsNaN));
        Assert.Equal(8, set.Trials.Count);
        Assert.All(set.Trials.SelectMany(trial => trial.Values.ToArray()), value => Assert.InRange(value, 1.5, 3));
    }

    [Fact]
    public void OnlyEvaluationFilesTakeLabelFiles()
    {
        TrialOptions options = Competition with { LabelFiles = [TrueLabels] };

        Assert.Equal([.. TrainingClasses, .. EvaluationClasses], Labels(TrialSet.Load([Training, Evaluation], options)));
        Assert.Equal(TrainingClasses, Labels(TrialSet.Load([Training], options)));
        AssertFails<ArgumentException>(
            () => TrialSet.Load([Training, Evaluation], options with { LabelFiles = [TrueLabels, TrueLabels] }),
            "2 label files for 1 file"
        );
    }

    [Fact]
    public void LabelFilesFollowTheEventsAndClassesAskedFor()
    {
        TrialOptions options = Competition with { LabelFiles = [TrueLabels] },
            bare = options with { Dataset = Dataset.None };

        Assert.Equal(
            ["right", "left", "left", "right"],
            Labels(TrialSet.Load([Evaluation], options with { Classes = ["left", "right"] }))
        );
        Assert.Equal(["b", "a", "a", "b"], Labels(TrialSet.Load([Evaluation], bare with { Events = Map("769=a,770=b") })));
        Assert.Equal(["769", "769"], Labels(TrialSet.Load([Evaluation], bare with { Classes = ["769"] })));
    }

    [Fact]
    public void AnEvaluationFileAsksForItsLabelFileAndChecksIt()
    {
        TrialOptions With(string labels) => Competition with { LabelFiles = [Write("labels.txt", labels.Replace(' ', '\n'))] };

        AssertFails<ArgumentException>(
            () => TrialSet.Load([Training, Evaluation], Competition),
            "2a-E.gdf",
            "8 cues (783)",
            "label file"
        );
        AssertFails<ArgumentException>(() => TrialSet.Load([Evaluation], With("1 2 3")), "labels.txt has 3 labels", "8 cues");
        AssertFails<RecordingFormatException>(() => TrialSet.Load([Evaluation], With("0 1 2 3 0 1 2 3")), "'0'", "1 to 4");
    }

    [Fact]
    public void UnknownCuesCanBePredictedWithAModelsLayoutAlone()
    {
        TrialSet training = TrialSet.Load([Training], Competition);
        TrialSet set = TrialSet.Load(
            [Evaluation],
            new()
            {
                Layout = training.Layout,
                KeepUnlabelled = true,
                Events = Map("783=?"),
            }
        );

        Assert.Equal(new string[8], Labels(set));
        Assert.Equal(training.Trials[7].Values.ToArray(), set.Trials[7].Values.ToArray());
        Assert.Equal(new string[8], Labels(TrialSet.Load([Evaluation], Competition with { KeepUnlabelled = true })));
    }

    [Fact]
    public void OtherDataIsNotGivenTheCompetitionsNames() =>
        AssertFails<ArgumentException>(
            () => TrialSet.Load([PhysioNetRun.Save(PathOf("other.edf"))], Competition),
            "other.edf",
            "22"
        );
}
