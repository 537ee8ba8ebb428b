using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScaCsp.Cli;

/// <summary>The tool's JSON.</summary>
internal static class Json
{
    // The relaxed encoder leaves µ and + readable, and still escapes control codes.
    public static JsonSerializerOptions Options { get; } =
        new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Prints an object, with all that the job has found as its <c>findings</c>.</summary>
    public static void PrintJson(this Job job, object value)
    {
        JsonNode fields = JsonSerializer.SerializeToNode(value, Options)!;
        fields["findings"] = job.JsonOf(job.Findings);
        job.Results.WriteLine(fields.ToJsonString(Options));
    }

    public static JsonArray JsonOf(this Job job, IEnumerable<Finding> findings) => FindingJson.Of(findings, job.Word);

    public static double[] Pair((double Low, double High) interval) => [interval.Low, interval.High];

    /// <summary>The libraries' empty text for a missing class is null in JSON.</summary>
    public static IEnumerable<string?> Classes(IEnumerable<string> names) => names.Select(name => name is "" ? null : name);
}
