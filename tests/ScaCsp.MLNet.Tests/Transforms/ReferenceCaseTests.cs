using System.Text.Json;

namespace ScaCsp.MLNet.Tests;

/// <summary>
/// Simulated trials with the results of a literal NumPy version of the methods, which forms the full scatter matrices.
/// </summary>
public class ReferenceCaseTests
{
    private static readonly JsonElement Cases = Json(FixturePath("cases.json"));

    public static TheoryData<int, int, bool> All()
    {
        var all = new TheoryData<int, int, bool>();
        foreach (var (index, data) in Cases.EnumerateArray().Index())
        {
            foreach (var (position, expected) in data.GetProperty("expected").EnumerateArray().Index())
            {
                all.Add(index, position, false);
                // A covariance column rounds its input to float32, which the logarithm of a small eigenvalue can tell.
                if (!expected.GetProperty("options").TryGetProperty("tangent", out _))
                    all.Add(index, position, true);
            }
        }
        return all;
    }

    [Theory, MemberData(nameof(All))]
    public void FeaturesAndPosteriorsMatch(int caseIndex, int expectedIndex, bool throughCovarianceColumn)
    {
        var ml = new MLContext();
        JsonElement data = Cases[caseIndex],
            expected = data.GetProperty("expected")[expectedIndex];
        var layout = new TrialLayout
        {
            Channels = data.GetProperty("channels").GetInt32(),
            Samples = data.GetProperty("samples").GetInt32(),
        };
        IDataView View(string name) =>
            new Simulated(
                layout,
                [
                    .. data.GetProperty(name)
                        .EnumerateArray()
                        .Select(
                            (trial, row) =>
                                new Row { Trial = trial.Floats(), Label = data.GetProperty("trainLabels")[row].ToString() }
                        ),
                ]
            ).View(ml);

        IEstimator<ITransformer> start = ml.Transforms.Conversion.MapValueToKey(
            "Label",
            keyOrdinality: Microsoft.ML.Transforms.ValueToKeyMappingEstimator.KeyOrdinality.ByValue
        );
        var scored = (throughCovarianceColumn ? start.Append(ml.Transforms.Covariance("Trial")) : start)
            .Append(Filters(ml, expected))
            .Append(ml.MulticlassClassification.Trainers.LinearDiscriminant())
            .Fit(View("trainTrials"))
            .Transform(View("testTrials"));

        Close(
            expected.GetProperty("testFeatures").EnumerateArray().SelectMany(row => row.Floats().Order()),
            scored.GetColumn<float[]>("Features").SelectMany(row => row.Order()),
            1e-4
        );
        Close(expected.GetProperty("ldaPosteriors").EnumerateArray().SelectMany(row => row.Floats()), scored.Flat("Score"), 1e-3);
    }

    private static IEstimator<ITransformer> Filters(MLContext ml, JsonElement expected)
    {
        static T Parse<T>(JsonElement name)
            where T : struct, Enum => Enum.Parse<T>(name.GetString()!.Replace("-", ""), ignoreCase: true);

        var options = expected
            .GetProperty("options")
            .EnumerateObject()
            .Aggregate(new ScaCspOptions(), (sofar, option) => option.Name switch
                {
                    "scale" => sofar with { Scale = Parse<FeatureScale>(option.Value) },
                    "selection" => sofar with { Selection = Parse<FilterSelection>(option.Value) },
                    "filters" => sofar with { FiltersPerDirection = option.Value.GetInt32() },
                    "tikhonov" => sofar with { Tikhonov = option.Value.GetDouble() },
                    "stationary" => sofar with { Stationary = option.Value.GetDouble() },
                    "extra" => sofar with
                    {
                        ExtraSubspaces = option.Value.EnumerateArray().Select(Parse<Subspaces>).Aggregate((a, b) => a | b),
                    },
                    "reduction" => sofar with { Reduction = Parse<NullSpaceReduction>(option.Value) },
                    "tangent" => sofar with { Tangent = option.Value.GetBoolean() },
                    _ => throw new InvalidDataException(option.Name),
                });
        return expected.GetProperty("method").GetString() == "csp"
            ? ml.Transforms.Csp(
                "Features",
                "Trial",
                new CspOptions { Tikhonov = options.Tikhonov, Stationary = options.Stationary }
            )
            : ml.Transforms.ScaCsp("Features", "Trial", options);
    }
}
