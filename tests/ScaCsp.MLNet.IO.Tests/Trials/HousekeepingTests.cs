namespace ScaCsp.MLNet.IO.Tests;

public sealed class HousekeepingTests : LayoutTests
{
    [Theory]
    [InlineData("32769 | 786 33282 769 | 786 33282 770 | 32770", "769 770")]
    [InlineData(
        "| OVTK_GDF_Start_Of_Trial OVTK_GDF_Left | OVTK_GDF_Start_Of_Trial OVTK_GDF_Tongue |",
        "OVTK_GDF_Left OVTK_GDF_Tongue"
    )]
    [InlineData("hello | cross beep up | cross beep down | bye", "down up")]
    [InlineData("111 | 1111 1 9 | 1111 2 9 | 1111 3 9 | 99", "1 2 3")]
    [InlineData("| left End_Of_Trial |", "left")]
    [InlineData("| left rest | right rest |", "left rest right")]
    [InlineData("| 1 | 2 | 3 |", "1 2 3")]
    [InlineData("| start | stop |", "start stop")]
    [InlineData("| fixation | move |", "fixation move")]
    [InlineData("| a | a | b | c |", "a b c")]
    public void OnlyTheCuesAreClasses(string openingTrialsAndClosing, string classes)
    {
        string[] parts = openingTrialsAndClosing.Split('|');
        string[] labels = string.Join(
                ' ',
                [parts[0], .. Enumerable.Repeat(parts[1..^1], 5).SelectMany(round => round), parts[^1]]
            )
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

        TrialSet set = TrialSet.Load([
            Edf("run.edf", 3 * labels.Length + 4, [.. labels.Select((label, index) => (1.0 + 3 * index, label))]),
        ]);

        Assert.Equal(classes.Split(' '), Labels(set).Distinct().Order(StringComparer.Ordinal));
        Assert.Equal(labels.Except(classes.Split(' ')).Any(), set.Findings.Any(finding => finding.Code == "housekeeping"));
    }

    [RealDataTheory]
    [InlineData("openbci-lsl/day2", "1", "2", "3")]
    [InlineData("openbci-rest/S02", "OVTK_GDF_Right", "OVTK_GDF_Tongue")]
    public void RealFoldersGiveTheirClassesWithNoOptions(string folder, params string[] classes)
    {
        TrialSet set = TrialSet.Load([RealData.PathOf(folder)]);

        Assert.Equal(classes, Labels(set).Distinct().Order(StringComparer.Ordinal));
        set.Findings.Raised("housekeeping");
    }
}
