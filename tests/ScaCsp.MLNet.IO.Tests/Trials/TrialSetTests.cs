using Microsoft.ML;
using Microsoft.ML.Data;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class TrialSetTests : FileTests
{
    private static readonly TrialOptions Short = new()
    {
        WindowStart = 0,
        WindowEnd = 0.02,
        Margin = 0,
    };
    private static readonly EdfFile Run = new(100, [new("Fc5.", Ramp(400)), new("Cz..", Ramp(400, 1000))])
    {
        Events = [(0, "T0"), (1, "T1"), (2, "T2")],
    };

    [Fact]
    public void EventsAndClassesChooseTheTrials()
    {
        string[] paths = [Save("run.edf", Run)];

        Assert.Equal(["T0", "T1", "T2"], Labels(TrialSet.Load(paths, Short)));
        Assert.Equal(["left", "right"], Labels(TrialSet.Load(paths, Short with { Events = Map("t2=right,T1=left") })));
        Assert.Equal(
            ["right"],
            Labels(TrialSet.Load(paths, Short with { Events = Map("T2=right,T1=left"), Classes = ["Right"] }))
        );
    }

    [Fact]
    public void ANameThatMatchesNothingListsTheNamesThereAre()
    {
        string[] paths = [Save("run.edf", Run)];

        AssertFails<ArgumentException>(
            () => TrialSet.Load(paths, Short with { Events = Map("T1=a,T9=b") }),
            "'T9'",
            "'T0', 'T1', 'T2'"
        );
        AssertFails<ArgumentException>(
            () => TrialSet.Load(paths, Short with { Classes = ["T1", "feet"] }),
            "'feet'",
            "'T0', 'T1', 'T2'"
        );
    }

    [Fact]
    public void AnEventNeedsToOccurInOneFileOnly() =>
        Assert.Equal(
            ["a", "b"],
            Labels(
                TrialSet.Load(
                    [Save("a.edf", Run), Save("b.edf", Run with { Events = [(1, "T9")] })],
                    Short with
                    {
                        Events = Map("T1=a,T9=b"),
                    }
                )
            )
        );

    [Fact]
    public void ForPredictionAllEventsAreKeptWithoutAClass()
    {
        TrialSet set = TrialSet.Load([Save("run.edf", Run)], Short with { KeepUnlabelled = true });

        Assert.Equal([(null, "T0"), (null, "T1"), (null, "T2")], set.Trials.Select(trial => (trial.Label, trial.Event)));
    }

    [Fact]
    public void AnyEventCanTakeItsClassFromALabelFile() =>
        Assert.Equal(
            ["feet", "hand"],
            Labels(
                TrialSet.Load(
                    [Save("run.edf", Run)],
                    Short with
                    {
                        Events = Map("T1=?,T2=?"),
                        LabelFiles = [Write("labels.txt", "feet\nhand")],
                    }
                )
            )
        );

    [Fact]
    public void FilesAreMatchedToTheFirstByChannelName()
    {
        EdfFile other = Run with
        {
            Channels = [new("Oz", Ramp(400)), Run.Channels[1] with { Name = "CZ" }, Run.Channels[0] with { Name = "EEG FC5" }],
        };
        string table = Write("c.csv", "cz,fc5,marker\n1000,0,T0\n1001,1,\n1002,2,\n");
        TrialSet set = TrialSet.Load(
            [Save("a.edf", Run), Save("b.edf", other), table],
            Short with
            {
                Classes = ["T0"],
                SampleRate = 100,
            }
        );

        Assert.Equal(3, set.Trials.Count);
        Assert.All(set.Trials, trial => AssertValues([0, 1, 1000, 1001], trial.Values));
        AssertWarns(set.Warnings, "b.edf", "left out Oz");
    }

    [Fact]
    public void AMissingChannelIsNamed() =>
        AssertFails<ArgumentException>(
            () => TrialSet.Load([Save("a.edf", Run), Save("b.edf", Run with { Channels = [Run.Channels[0]] })], Short),
            "b.edf",
            "Cz.."
        );

    [Fact]
    public void FilesAtTwoRatesAreRefused() =>
        AssertFails<ArgumentException>(
            () => TrialSet.Load([Save("a.edf", Run with { Rate = 160 }), Save("b.edf", Run with { Rate = 128 })]),
            "b.edf",
            "128 Hz",
            "a.edf",
            "160 Hz"
        );

    [Fact]
    public void AModelsLayoutReplacesChannelsWindowAndMargins()
    {
        var layout = new TrialLayout
        {
            Channels = 2,
            ChannelNames = ["CZ", "EEG FC5"],
            SampleRate = 100,
            WindowStart = 0.1,
            Samples = 5,
            MarginBefore = 2,
            MarginAfter = 1,
        };
        var options = new TrialOptions { Layout = layout, Classes = ["T1"] };
        string[] paths = [Save("run.edf", Run)];
        TrialSet set = TrialSet.Load(paths, options);

        Assert.Equal(layout, set.Layout);
        AssertValues([.. Ramp(5, 1108), .. Ramp(5, 108)], set.Trials.Single().Values);
        AssertFails<ArgumentException>(
            () => TrialSet.Load(paths, new() { Layout = layout with { SampleRate = 250 } }),
            "100 Hz",
            "250 Hz"
        );
        AssertFails<ArgumentException>(
            () => TrialSet.Load(paths, new() { Layout = layout with { ChannelNames = ["Cz", "Pz"] } }),
            "Pz"
        );
        AssertFails<ArgumentException>(
            () => TrialSet.Load(paths, new() { Layout = layout with { IsCovariance = true } }),
            "covariances"
        );
    }

    [Fact]
    public void ATableWithoutARateTakesTheModelsWithAWarning()
    {
        TrialLayout layout = TrialSet.Load([Save("run.edf", Run)], Short).Layout;

        AssertWarns(
            TrialSet.Load([Write("new.csv", "Cz,FC5,marker\n5,1,1\n3,2,0\n")], new() { Layout = layout }).Warnings,
            "100 Hz was assumed"
        );
    }

    [Fact]
    public void TheDataViewHasTheTrialsAndTellsFilesOfOneNameApart()
    {
        string[] paths = [Save("day1/run.edf", Run), Save("day2/run.edf", Run with { Events = [(3, "783")] })];
        TrialSet set = TrialSet.Load(paths, Short with { Events = Map("T1=left"), KeepUnlabelled = true });
        IDataView view = set.ToDataView(new MLContext());
        double rate = 0;
        view.Schema["Trial"].Annotations.GetValue("SampleRate", ref rate);

        Assert.Equal(["Trial", "Label", "Recording", "Group", "Onset"], view.Schema.Select(column => column.Name));
        Assert.Equal(new VectorDataViewType(NumberDataViewType.Single, 2, 2), view.Schema["Trial"].Type);
        Assert.Equal(100, rate);
        Assert.Equal(
            [
                [100, 101, 1100, 1101],
                [300, 301, 1300, 1301],
            ],
            view.GetColumn<float[]>("Trial")
        );
        Assert.Equal(["left", ""], view.GetColumn<string>("Label"));
        Assert.Equal(paths, view.GetColumn<string>("Recording"));
        Assert.Equal(2, view.GetColumn<string>("Group").Distinct().Count());
        Assert.Equal([1, 3], view.GetColumn<double>("Onset"));
        Assert.Equal(["left"], Labels(set.Where(trial => trial.Recording == paths[0])));
    }

    [Fact]
    public void AFileGivenTwiceIsPointedOut() =>
        AssertWarns(TrialSet.Load([Save("run.edf", Run), PathOf("run.edf")], Short).Warnings, "more than once");

    [Fact]
    public void NoFileIsAnError() => AssertFails<ArgumentException>(() => TrialSet.Load([]), "No file");

    private string Save(string name, EdfFile file) => Write(name, file.ToBytes());
}
