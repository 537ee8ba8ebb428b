using System.Text.Encodings.Web;
using System.Text.Json;

namespace ScaCsp.Cli;

/// <summary>The tool's JSON.</summary>
internal static class Json
{
    // The relaxed encoder leaves µ and + readable, and still escapes control codes.
    public static JsonSerializerOptions Options { get; } =
        new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void PrintJson(this Job job, object value) => job.Results.WriteLine(JsonSerializer.Serialize(value, Options));

    public static double[] Pair((double Low, double High) interval) => [interval.Low, interval.High];

    /// <summary>The libraries' empty text for a missing class is null in JSON.</summary>
    public static IEnumerable<string?> Classes(IEnumerable<string> names) => names.Select(name => name is "" ? null : name);
}
