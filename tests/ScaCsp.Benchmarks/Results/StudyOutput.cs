using System.Text.Json.Nodes;

namespace ScaCsp.Benchmarks;

/// <summary>One run of <c>scacsp study</c>, and its figures as the results page writes them.</summary>
internal sealed class StudyOutput
{
    private readonly JsonNode _json;

    /// <summary>The arguments start with a subfolder of the data folder.</summary>
    public StudyOutput(string dataFolder, string arguments)
    {
        Command = $"scacsp study {arguments}";
        Console.Error.WriteLine(Command);
        string[] words = arguments.Split(' ');
        string tool = Path.Combine(AppContext.BaseDirectory, "scacsp.dll");
        words[0] = Path.Combine(dataFolder, words[0]);
        _json = JsonNode.Parse(Programs.Output("dotnet", [tool, "study", .. words, "--json"]))!;
        if (Items("failures").FirstOrDefault() is { } failure)
            throw new InvalidOperationException($"The page must rest on everyone, but {failure}");
    }

    public string Command { get; }

    public IEnumerable<string> People => Items("people").Select(name => (string)name!);

    public IEnumerable<string> Methods => Items("methods").Select(name => (string)name!);

    public static string Percent(double share) => $"{100 * share:0.0}";

    public double Accuracy(string method, string person) =>
        (double)Items("results", method).Single(result => (string?)result["person"] == person)["accuracy"]!;

    public double Mean(string method, string figure = "accuracy") => (double)Items("means", method).Single()[figure]!;

    public string Interval(string method) =>
        string.Join(
            " to ",
            Items("means", method).Single()["accuracyInterval"]?.AsArray().Select(end => Percent((double)end!)) ?? []
        );

    /// <summary>The gain over the baseline, the people who gain and lose, and the corrected p; empty for the baseline.</summary>
    public string[] Test(string method) =>
        Items("comparisons", method).SingleOrDefault() is { } test && (double)test["correctedPValue"]! is var p
            ?
            [
                $"{100 * (double)test["gain"]!:+0.0;-0.0;0.0}",
                $"{test["wins"]}:{test["losses"]}",
                p < 0.05 ? $"**{p:0.000}**" : $"{p:0.00}",
            ]
            : ["", "", ""];

    private IEnumerable<JsonNode> Items(string name, string? method = null) =>
        _json[name]!.AsArray().OfType<JsonNode>().Where(item => method is null || (string?)item["method"] == method);
}
