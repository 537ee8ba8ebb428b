using Microsoft.ML;

namespace ScaCsp.MLNet.IO.Tests;

public sealed class PeopleFinderTests
{
    private readonly Journal _journal = new(new MLContext(), null, default);

    [Theory]
    [InlineData("S002/S002R04.edf S001/S001R08.edf S001/S001R04.edf", "S001 S001 S002")]
    [InlineData("S001R04.edf S001R08.edf", "S001 S001")]
    [InlineData("imagery/S001R04.edf executed/S001R03.edf imagery/S002R04.edf", "S001 S001 S002")]
    [InlineData("A01E.npz A01T.npz A02T.gdf", "A01@T A01@E A02@T")]
    [InlineData("B0105E.gdf B0104E.gdf B0101T.gdf B0103T.gdf", "B01@01 B01@03 B01@E B01@E")]
    [InlineData("sub-10/ses-2/eeg/sub-10_ses-2_eeg.edf sub-9/ses-1/eeg/sub-9_ses-1_eeg.edf", "sub-9@ses-1 sub-10@ses-2")]
    [InlineData("sub-1/ses-post/eeg/a.edf sub-1/ses-pre/eeg/a.edf", "sub-1@ses-pre sub-1@ses-post")]
    [InlineData("sub-1/eeg/sub-1_run-1_eeg.edf sub-1/eeg/sub-1_run-2_eeg.edf", "sub-1 sub-1")]
    [InlineData("patients/subject1/a.edf controls/subject2/a.edf patients/subject3/a.edf", "subject1 subject2 subject3")]
    [InlineData("ann/sub-P001_eeg.xdf bo/sub-P001_eeg.xdf", "ann/sub-P001 bo/sub-P001")]
    [InlineData("raw/ann/day10/a.edf raw/ann/day2/a.edf raw/bo/a.edf", "ann@day2 ann@day10 bo")]
    [InlineData("test/ann/a.edf train/ann/a.edf train/bo/a.edf", "ann@train ann@test bo@train")]
    [InlineData("ann/S1/a.edf ann/S2/a.edf bo/S1/a.edf", "ann@S1 ann@S2 bo@S1")]
    [InlineData("eeg_ann_run1.csv eeg_ann_run2.csv eeg_bo_2026-03-14_10.15.00.csv", "ann ann bo@2026-03-14")]
    [InlineData("P01_day1.edf P01_day2.edf P02_day1.edf", "p01@day1 p01@day2 p02@day1")]
    public void PeopleAndDaysComeFromPaths(string paths, string expected) => Assert.Equal(expected, Sort(paths, new()));

    [Theory]
    [InlineData("ann/left/1.npy ann/right/1.npy bo/left/1.npy", ClassSource.Folder, "ann ann bo")]
    [InlineData("left/ann.csv left/bo.csv right/ann.csv", ClassSource.Folder, "ann ann bo")]
    [InlineData("left_ann.csv Right_ann.csv left_bo.csv", ClassSource.Name, "ann ann bo")]
    public void AClassIsNoPerson(string paths, ClassSource source, string expected) =>
        Assert.Equal(expected, Sort(paths, new() { ClassFrom = source, Classes = ["left", "right"] }));

    [Theory]
    [InlineData("run1.edf run2.edf")]
    [InlineData("ann_1601748564.csv ann_1601748581.csv")]
    public void OnePersonsFilesAreNotTakenForPeople(string paths) =>
        Assert.Contains("do not tell people apart", Assert.Throws<ArgumentException>(() => Sort(paths, new())).Message);

    [Fact]
    public void AStrayFileIsLeftOutWithAWarning()
    {
        Assert.Equal("ann bo", Sort("ann/a.edf bo/a.edf scores.csv", new()));
        Assert.Contains("scores.csv", Assert.Single(_journal.Findings.Warnings()).Message);
    }

    private string Sort(string paths, TrialOptions options) =>
        string.Join(
            ' ',
            PeopleFinder
                .Sort(_journal, "data", [.. paths.Split(' ').Select(path => Path.Combine(["data", .. path.Split('/')]))], options)
                .Select(file => $"{file.Person}@{file.Day}".TrimEnd('@'))
        );
}
