namespace ScaCsp.Cli.Tests;

/// <summary>A result is the task, or the tool says what else it may be.</summary>
public sealed class ClaimTests : ToolTests
{
    [Theory]
    [InlineData("class-after-class", false, "order")]
    [InlineData("runs-of-four", false, "order")]
    [InlineData("lopsided-files", false, "lopsided-files")]
    [InlineData("rounded-copy", false, "copies")]
    [InlineData("end-marker", false, "housekeeping")]
    [InlineData("noise", false, null)]
    [InlineData("jaw", true, "muscle")]
    [InlineData("gaze", true, "eyes")]
    [InlineData("brain", true, null)]
    [InlineData("brain-file-per-trial", true, null)]
    [InlineData("brain-runs-of-four", true, null)]
    [InlineData("brain-lopsided-files", true, null)]
    public void OnlyAClassEffectBeatsChance(string kind, bool beatsChance, string? code)
    {
        bool hasClassFolders = new SimulatedClaims(Directory.CreateDirectory(PathOf("f")).FullName, seed: 0).Write(kind);

        Outcome outcome = Run($"evaluate ~/f --json{(hasClassFolders ? " --class-from folder" : "")}");

        Assert.Equal(beatsChance, outcome.Result.GetProperty("beatsChance").GetBoolean());
        outcome.NotRaised([.. ((string[])["muscle", "eyes"]).Except([code])]);
        if (code is not null)
            Assert.Contains(code, outcome.Json.Items("findings").Select(finding => finding.Text("code")));
    }
}
