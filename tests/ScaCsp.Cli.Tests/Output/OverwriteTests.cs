using System.IO.Compression;

namespace ScaCsp.Cli.Tests;

/// <summary>No command replaces a file that it could not have written.</summary>
public class OverwriteTests : ToolTests
{
    private static readonly string[] Writers =
    [
        $"train ~/a.edf {Events} --output",
        $"evaluate ~/a.edf {Events} --permutations 0 --report",
        $"subspaces ~/a.edf {Events} --report",
        "study ~/ --report",
        "export ~/m.zip --output",
    ];

    public static TheoryData<string> Names =>
        ["run.txt", "run.fdt", "run.fif.gz", "run.xdf", "run.npy", "run.rec", "run", "run.zip", "run.html", "run.onnx"];

    [Theory, MemberData(nameof(Names))]
    public void ARecordingSurvivesUnderAnyName(string name)
    {
        File.Move(PathOf("b.edf"), PathOf(name));
        AssertSurvives(name);
    }

    [Theory]
    [InlineData("C3,C4\n1,2\n")]
    [InlineData("<!DOCTYPE html>\n<title>My thesis</title>")]
    [InlineData("PK is how this note starts")]
    [InlineData("\b\u0006")]
    public void OtherFilesSurvive(string content)
    {
        File.WriteAllText(PathOf("own"), content);
        AssertSurvives("own");
    }

    [Fact]
    public void AZippedRecordingIsNoModel()
    {
        using (ZipArchive zip = ZipFile.Open(PathOf("monitor.zip"), ZipArchiveMode.Create))
            zip.CreateEntryFromFile(PathOf("b.edf"), "monitor.csv");
        AssertSurvives("monitor.zip");
    }

    [Fact]
    public void EachOutputReplacesAnEmptyFileAndAnEarlierOutput()
    {
        Train($"~/b.edf {Events}");
        File.WriteAllText(PathOf("out.csv"), "");
        foreach (string writer in (string[])[Writers[0], Writers[1], Writers[4], Writers[0]])
        {
            byte[] before = File.ReadAllBytes(PathOf("out.csv"));
            Assert.NotEmpty(Run($"{writer} ~/out.csv").Text);
            Assert.NotEqual(before, File.ReadAllBytes(PathOf("out.csv")));
        }
    }

    private void AssertSurvives(string name)
    {
        File.WriteAllText(PathOf("m.zip"), "The refusal comes before a model is read.");
        byte[] before = File.ReadAllBytes(PathOf(name));
        foreach (string writer in Writers)
            Run($"{writer} ~/{name}").AssertRefused("overwrite");
        Assert.Equal(before, File.ReadAllBytes(PathOf(name)));
    }
}
