using System.Text.Json.Nodes;

namespace ScaCsp.MLNet.IO;

/// <summary>The words, tables and JSON of continuous control that the tool, a study and the reports share.</summary>
internal static class ControlText
{
    public static TextTable Table(string[] header, IEnumerable<(string[] Names, ControlResult Result)> rows) =>
        new(
            [.. header, "Efforts", "Hits", "Random", "Wrong", "False a minute", "Delay (s)", "p"],
            rows.Select(row => (string[])[.. row.Names, .. Cells(row.Result)]),
            header.Length
        );

    public static TextTable Table(IEnumerable<ControlResult> results) =>
        Table(["Method"], results.Select(result => ((string[])[result.Method], result)));

    /// <summary>The result whose verdict stands for several.</summary>
    public static ControlResult Best(IEnumerable<ControlResult> results) =>
        results.MaxBy(result => (result.BeatsChance, result.HitShare))!;

    public static string Protocol(ControlResult result, bool hasTest) =>
        Invariant($"Evaluation: replay of {(hasTest ? "the test files" : "what was left out")} through the live decoder, in ")
        + Invariant($"{Wording.Count(result.Traces.Count, "run")}, ")
        + Invariant($"with false commands asked to stay under {result.AskedFalseCommands:0.##} a minute");

    public static JsonObject JsonOf(ControlResult result, Func<Notice, string> word) =>
        new()
        {
            ["method"] = result.Method,
            ["control"] = result.Report.ToJson(),
            ["randomHits"] = result.RandomHits,
            ["pValue"] = result.PValue,
            ["beatsChance"] = result.BeatsChance,
            ["findings"] = FindingJson.Of(result.Findings, word),
        };

    private static string[] Cells(ControlResult result) =>
        [
            $"{result.Report.Trials}",
            PlainText.Percent(result.HitShare),
            PlainText.Percent(result.RandomHits),
            $"{result.Report.WrongCommands}",
            Invariant($"{result.Report.FalseCommandsPerMinute:0.00}"),
            Invariant($"{result.Report.TimeToCommand:0.0}"),
            ChanceText.PValue(result.PValue),
        ];
}
