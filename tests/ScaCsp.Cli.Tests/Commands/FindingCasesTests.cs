using ScaCsp.MLNet.IO;

namespace ScaCsp.Cli.Tests;

/// <summary>A case for each finding that needs no more than a command and a simulated file.</summary>
public sealed class FindingCasesTests : ToolTests
{
    private const string Model = "predict ~/m.zip";

    [Theory]
    [InlineData("events-chosen", "evaluate ~/a.edf")]
    [InlineData("fewer-folds", "evaluate ~/b.edf")]
    [InlineData("untested", "evaluate ~/a.edf --permutations 0 --json")]
    [InlineData("overlap", "evaluate ~/a.edf --window 0-8")]
    [InlineData("batch-alignment", "evaluate ~/a.edf --align --json")]
    [InlineData("marked-trials", "evaluate ~/a.edf --drop-artifacts --json")]
    [InlineData("whole-effort", "evaluate ~/a.edf --classes T1,T2 --method adaptive --permutations 0")]
    [InlineData("label-file-spare", "evaluate ~/a.edf --labels ~/labels.txt")]
    [InlineData("no-person", "study ~/people")]
    [InlineData("window-assumed", "evaluate ~/rated.npz --window 0-1")]
    [InlineData("not-live", "train ~/a.edf --align --causal --output ~/n.zip")]
    [InlineData("weight-chosen", "evaluate ~/a.edf --method trcsp --classes T1,T2 --permutations 0 --json")]
    [InlineData("bands-chosen", "evaluate ~/a.edf --method auto --classes T1,T2 --permutations 0 --json")]
    [InlineData("no-null-space", "evaluate ~/many.edf --method scacsp-cnsr --classes T1,T2 --permutations 0 --json")]
    [InlineData("low-rank", "evaluate ~/flat.edf --classes T1,T2 --permutations 0 --json")]
    [InlineData("flat", "evaluate ~/flat.edf")]
    [InlineData("hum", "evaluate ~/hum.vhdr")]
    [InlineData("railed", "evaluate ~/railed.vhdr")]
    [InlineData("several-people", "evaluate ~/sub-01.edf ~/sub-02.edf")]
    [InlineData("lone-block", "train ~/lefts.edf ~/rights.edf --class-from name --classes lefts,rights --output ~/n.zip")]
    [InlineData("alignment-erases-class", "evaluate ~/lefts.edf ~/a.edf --classes T1,T2 --align")]
    [InlineData("no-effect", "evaluate ~/cut.npz --window 0-1")]
    [InlineData("transposed", "evaluate ~/turned.npz")]
    [InlineData("unfiltered", "predict ~/numbered.zip ~/one.npy")]
    [InlineData("prior-alone", "train ~/idle.vhdr --method adaptive --output ~/n.zip")]
    [InlineData("unchecked", "train ~/idle.vhdr --method adaptive --output ~/n.zip")]
    [InlineData("effort-assumed", "train ~/a.edf --continuous --output ~/n.zip")]
    [InlineData("seen-in-training", Model + " ~/a.edf")]
    [InlineData("class-absent", Model + " ~/lefts.edf")]
    [InlineData("new-class", Model + " ~/b.edf --events T1=left,T2=feet")]
    [InlineData("scale", Model + " ~/loud.edf")]
    [InlineData("reference", Model + " ~/average.vhdr")]
    [InlineData("unfamiliar", Model + " ~/burst.edf")]
    [InlineData("unscored", Model + " ~/silent.edf")]
    [InlineData("bad-spans", "evaluate ~/spoilt.edf")]
    [InlineData("spellings", "evaluate ~/cases.edf")]
    [InlineData("rate", "inspect ~/timed.csv --rate 200")]
    [InlineData("encoding", "inspect ~/latin.csv")]
    [InlineData("missing-values", "inspect ~/holes.csv")]
    [InlineData("codes-without-events", "inspect ~/codes.csv")]
    [InlineData("label-channel", "inspect ~/echo.csv")]
    [InlineData("side-file", "inspect ~/timed.csv --events-file ~/empty.txt")]
    [InlineData("odd-header", "inspect ~/odd.vhdr")]
    [InlineData("short-input", "stream ~/causal.zip")]
    public void IsRaised(string code, string command)
    {
        foreach (string name in command.Split(' ').Where(word => word.StartsWith("~/", StringComparison.Ordinal)))
            Prepare(name[2..]);

        Outcome outcome = Outcome.Fed("1,2,3,4,5,6,7,8", Arguments(command));

        Assert.Contains(code, command.Contains("--json") ? outcome.Output : outcome.Raised(code));
    }

    private void WriteTable(string name)
    {
        var random = new Random(0);
        int Code(int row) => row % 400 < 200 ? 0 : 1 + row / 400 % 2;
        string Last(int row) =>
            name switch
            {
                "holes.csv" => row == 900 ? "NaN" : $"{random.Next(900)}",
                "codes.csv" => $"{Code(row)}",
                "echo.csv" => $"{Code(row)},{Code(row)}",
                _ => $"{random.Next(900)}",
            };
        string header =
            $"time_ms,C3,C4,Cz,{(name == "latin.csv" ? "Schläfe" : name == "holes.csv" ? "Pz" : "extra")}{(name == "echo.csv" ? ",marker" : "")}";
        var rows = Enumerable
            .Range(0, 4000)
            .Select(row => $"{10 * row},{random.Next(900)},{random.Next(900)},{random.Next(900)},{Last(row)}");
        File.WriteAllLines(PathOf(name), rows.Prepend(header), System.Text.Encoding.Latin1);
    }

    private void Prepare(string name)
    {
        string path = PathOf(name);
        SimulatedRun run = new(name.Sum(letter => letter));
        Recording Clean() => Recording.Read(run.SaveEdf(PathOf("clean.edf")));
        SimulatedRun edf = name switch
        {
            "many.edf" => run with { Trials = 60, Channels = ["C3", "C4", "Cz", "Fz", "Pz", "F3"] },
            "flat.edf" => run with { Distort = (channel, _, value) => channel == 7 ? 0 : value },
            "loud.edf" => run with { Distort = (_, _, value) => 24 * value },
            "burst.edf" => run with { Distort = (channel, trial, value) => channel == 0 && trial == 5 ? 60 * value : value },
            "silent.edf" => run with { Distort = (_, trial, value) => trial is > 3 and < 9 ? 0 : value },
            "spoilt.edf" => run with { Cues = ["T1", "T2", "BAD_blink"] },
            "cases.edf" => run with { Cues = ["left", "right", "LEFT"] },
            "lefts.edf" => run with { Cues = ["T1"] },
            "rights.edf" => run with { Cues = ["T2"] },
            "sub-01.edf" or "sub-02.edf" => run,
            _ => null,
        };
        edf?.SaveEdf(path);
        switch (name)
        {
            case "m.zip":
                Train($"~/a.edf {Events}");
                break;
            case "causal.zip" or "numbered.zip":
                string input = name == "causal.zip" ? $"~/a.edf {Events} --causal" : run.SaveNpz(PathOf("cut.npz"));
                Assert.Contains("Saved", Run($"train {input} --output {path}").Text);
                break;
            case "rated.npz":
                byte[] trials = NpzFile.Floats(
                    [.. Clean().Channels.SelectMany(channel => channel.Values[..3000].ToArray())],
                    20,
                    8,
                    150
                );
                File.WriteAllBytes(
                    path,
                    NpzFile.Archive(("X", trials), ("y", NpzFile.Texts(LeftRight(20))), ("rate", NpzFile.Scalar(100)))
                );
                break;
            case "people":
                Directory.CreateDirectory(path);
                Array.ForEach(
                    ["sub-01.edf", "sub-02.edf", "spare.edf"],
                    file => (run with { Seed = file[5] }).SaveEdf(Path.Combine(path, file))
                );
                break;
            case "empty.txt":
                File.WriteAllText(path, "onset,label\n");
                break;
            case "odd.vhdr":
                File.WriteAllLines(path, File.ReadAllLines(Clean().Save(path)).Skip(1).Prepend("Recorded at home"));
                break;
            case [.., '.', 'c', 's', 'v']:
                WriteTable(name);
                break;
            case "labels.txt":
                File.WriteAllText(path, "left\nright\n");
                break;
            case "cut.npz":
                run.SaveNpz(path);
                break;
            case "turned.npz":
                var random = new Random(0);
                NpzFile.Save(
                    path,
                    [.. LeftRight(20).Select(_ => Enumerable.Range(0, 240).Select(_ => random.NextSingle()).ToArray())],
                    24,
                    LeftRight(20)
                );
                break;
            case "one.npy":
                File.WriteAllBytes(
                    path,
                    NpzFile.Floats([.. Clean().Channels.SelectMany(channel => channel.Values[..200].ToArray())], 8, 200)
                );
                break;
            case "hum.vhdr":
                SimulatedPerson.Run(1).Changed((_, time, value) => value + 800 * Math.Sin(2 * Math.PI * 50 * time)).Save(path);
                break;
            case "railed.vhdr":
                SimulatedPerson
                    .Run(1)
                    .Changed((channel, time, value) => channel == "C3" && time % 2 < 1 ? 187_500 : value)
                    .Save(path);
                break;
            case "idle.vhdr":
                using (var source = new SimulatedSource(new() { Cues = [] }))
                    source.Record(70).Save(path);
                break;
            case "average.vhdr":
                Recording clean = Clean();
                clean
                    .Changed(
                        (_, time, value) =>
                            value
                            - clean.Channels.Average(channel => channel.Values.Span[(int)Math.Round(time * SimulatedRun.Rate)])
                    )
                    .Save(path);
                break;
        }
    }
}
