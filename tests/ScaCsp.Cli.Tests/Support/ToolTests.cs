namespace ScaCsp.Cli.Tests;

/// <summary>Runs the tool in a folder with simulated runs.</summary>
public abstract class ToolTests : IDisposable
{
    private protected const string Events = "--events T1=left,T2=right";

    private readonly TempFolder _folder = new();

    protected ToolTests()
    {
        new SimulatedRun(1).SaveEdf(PathOf("a.edf"));
        new SimulatedRun(2) { Trials = 8 }.SaveEdf(PathOf("b.edf"));
    }

    private protected string[] Files =>
        [.. Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string[] LeftRight(int trials) =>
        [.. Enumerable.Range(0, trials).Select(trial => trial % 2 == 0 ? "left" : "right")];

    private protected string PathOf(string name) => _folder.PathOf(name);

    /// <summary>Splits a command line at spaces; ~/ stands for the folder.</summary>
    private protected string[] Arguments(string line) =>
        [.. line.Split(' ').Select(word => word.StartsWith("~/", StringComparison.Ordinal) ? PathOf(word[2..]) : word)];

    private protected Outcome Run(string line) => Outcome.InProcess(Arguments(line));

    private protected void Train(string line) => Assert.Contains("Saved", Run($"train {line} --output ~/m.zip").Text);
}
