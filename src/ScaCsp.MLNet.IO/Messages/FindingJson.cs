using System.Text.Json.Nodes;

namespace ScaCsp.MLNet.IO;

/// <summary>Findings as every JSON output has them. Built by hand, because a trimmed program has no reflection.</summary>
internal static class FindingJson
{
    /// <param name="findings">The findings.</param>
    /// <param name="word">Words a message for a front end. By default it is worded for a C# programmer.</param>
    public static JsonArray Of(IEnumerable<Finding> findings, Func<Notice, string>? word = null) =>
        new([.. findings.Select(finding => Of(finding, word?.Invoke(finding.Notice) ?? finding.Message))]);

    public static string NameOf(FindingSeverity severity) => severity == FindingSeverity.Warning ? "warning" : "note";

    private static JsonObject Of(Finding finding, string message) =>
        new()
        {
            ["code"] = finding.Code,
            ["severity"] = NameOf(finding.Severity),
            ["message"] = message,
            ["remedy"] = finding.Descriptor.Remedy,
            ["places"] = Texts(finding.Places),
            ["channels"] = Texts(finding.Channels),
            ["evidence"] = new JsonObject(finding.Evidence.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))),
        };

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);
}
