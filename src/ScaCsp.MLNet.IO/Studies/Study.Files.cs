using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ScaCsp.MLNet.IO;

// The study for other programs.
public sealed partial class Study
{
    internal static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly (string Name, Func<StudyScore, double?> Of)[] Figures =
    [
        ("trials", score => score.Trials),
        ("accuracy", score => score.Accuracy),
        ("kappa", score => score.Kappa),
        ("chance", score => score.Chance),
        ("logLoss", score => score.LogLoss),
        ("meanConfidence", score => score.MeanConfidence),
        ("pValue", score => score.PValue),
    ];

    /// <summary>A header, then a row for each person and method. A missing score has its reason in the last column.</summary>
    public string ToCsv()
    {
        static string Line(IEnumerable<string?> cells) => $"{string.Join(',', cells.Select(PlainText.CsvCell))}\n";
        string Row(Person person, string method)
        {
            StudyScore? score = Compared.Score(person.Name, method);
            return Line([
                person.Name,
                method,
                .. Figures.Select(figure => score is null ? "" : Invariant($"{figure.Of(score)}")),
                person.Failures.Find(failure => (failure.Method ?? method) == method)?.Reason.Message,
            ]);
        }
        return Line(["person", "method", .. Figures.Select(figure => figure.Name), "error"])
            + string.Concat(Participants.SelectMany(_ => Methods, Row));
    }

    /// <summary>The scores, means, comparisons, failures, findings and files as JSON. Accuracies run from 0 to 1.</summary>
    public string ToJson() =>
        // Built by hand, because a trimmed program has no reflection to serialise with.
        Fields(
                ("protocol", JsonNamingPolicy.KebabCaseLower.ConvertName($"{Options.Protocol}")),
                ("description", Items(Describe(), line => line)),
                ("people", Items(Participants, person => person.Name)),
                ("methods", Items(Methods, method => method)),
                ("results", Items(Scores, JsonOf)),
                ("comparedPeople", Items(Compared.People, person => person)),
                ("chance", Compared.Chance),
                ("means", Items(Means, JsonOf)),
                ("comparisons", Items(Comparisons, JsonOf)),
                ("failures", Items(Failures, JsonOf)),
                ("findings", FindingJson.Of(Findings)),
                ("files", Items(Files, file => Fields(("path", file.Path), ("person", file.Person), ("day", file.Day))))
            )
            .ToJsonString(Readable);

    private static JsonNode JsonOf(StudyScore score) =>
        Fields([
            ("person", score.Person),
            ("method", score.Method),
            .. Figures.Select(figure => (figure.Name, (JsonNode?)figure.Of(score))),
            ("balancedAccuracy", score.BalancedAccuracy),
        ]);

    private static JsonNode JsonOf(StudyMean mean) =>
        Fields(
            ("method", mean.Method),
            ("accuracy", mean.Accuracy.Mean),
            ("accuracyInterval", IntervalOf(mean.Accuracy)),
            ("kappa", mean.Kappa),
            ("logLoss", mean.LogLoss),
            ("meanConfidence", mean.MeanConfidence)
        );

    private static JsonNode JsonOf(StudyComparison test) =>
        Fields(
            ("method", test.Method),
            ("baseline", test.Baseline),
            ("gain", test.Gain.Mean),
            ("gainInterval", IntervalOf(test.Gain)),
            ("wins", test.Wins),
            ("losses", test.Losses),
            ("pValue", test.PValue),
            ("correctedPValue", test.CorrectedPValue)
        );

    internal static JsonNode JsonOf(StudyFailure failure) =>
        Fields(("person", failure.Person), ("method", failure.Method), ("reason", failure.Reason.Message));

    private static JsonArray? IntervalOf(Estimate estimate) => estimate.Low is null ? null : new(estimate.Low, estimate.High);

    internal static JsonArray Items<T>(IEnumerable<T> items, Func<T, JsonNode?> nodeOf) => new([.. items.Select(nodeOf)]);

    internal static JsonObject Fields(params (string Name, JsonNode? Value)[] fields) => new(fields.ToDictionary());
}
