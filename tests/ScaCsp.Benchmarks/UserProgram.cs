using System.Text.Json;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Benchmarks;

/// <summary>The milliseconds of a step's first call in a process, and of the calls that follow it.</summary>
internal sealed record StepTime(double? First, double Best, double Median);

/// <summary>
/// What a user calls, timed as a user meets it: <see cref="Installation"/> builds this file against the packages, and each
/// run is a new process with the runtime's default settings and no warm-up.
/// </summary>
internal static class UserProgram
{
    public static void Run(string[] args)
    {
        Dictionary<string, StepTime> times = args switch
        {
            ["plain", var shape] => Plain(new Workload(Workload.Shapes[shape])),
            ["variants"] => Variants(),
            ["job", .. var files] => Job(files),
            _ => throw new ArgumentException("Usage: plain SHAPE | variants | job FILE..."),
        };
        Console.WriteLine(JsonSerializer.Serialize(times));
    }

    private static Dictionary<string, StepTime> Plain(Workload work)
    {
        IEstimator<ITransformer> pipeline = work.Pipeline();
        ITransformer model = null!;
        StepTime One(ITransformer fitted)
        {
            using var engine = work.ML.Model.CreatePredictionEngine<Row, Prediction>(fitted, inputSchemaDefinition: work.Schema);
            var prediction = new Prediction();
            return Time(() => engine.Predict(work.Rows[0], ref prediction), seconds: 0.3);
        }
        StepTime Settled(Action action)
        {
            Timing.Repeat(action, seconds: 3, fewest: 1);
            return Time(action, seconds: 1) with { First = null };
        }
        var reduced = new ScaCspOptions { Reduction = NullSpaceReduction.Bnsr };
        return new()
        {
            ["fit"] = Time(() => model = pipeline.Fit(work.Data), seconds: 1),
            ["batch"] = Time(() => _ = model.Transform(work.Data).GetColumn<float[]>("Score").Count(), seconds: 1),
            ["one"] = One(model),
            ["one, with a reduction"] = One(work.Pipeline(reduced).Fit(work.Data)),
            ["fit, seconds later"] = Settled(() => pipeline.Fit(work.Data)),
        };
    }

    private static Dictionary<string, StepTime> Variants()
    {
        Workload binary = new(Workload.Shapes["2a-binary"]),
            dense = new(Workload.Shapes["dense-four"]);
        var search = new CspOptions { Tikhonov = PenaltyWeight.Search, Stationary = PenaltyWeight.Search };
        return new()
        {
            ["sTRCSP with its whole search, 144 × 22"] = Time(
                () => binary.Pipeline(binary.ML.Transforms.Csp("Features", options: search)).Fit(binary.Data),
                seconds: 1
            ),
            ["CNSR with Sw-range extra filters, 288 × 64"] = Time(() => dense.HeavyPipeline().Fit(dense.Data), seconds: 1),
        };
    }

    private static Dictionary<string, StepTime> Job(string[] files)
    {
        var (ml, band) = (new MLContext(seed: 0), new FrequencyBand(7, 31));
        var options = new TrialOptions { Dataset = Dataset.PhysioNet };
        IDataView data = null!;
        var bandPass = ml.Transforms.BandPass("Trial", "Trial", band);
        var pipeline = ml
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(bandPass)
            .Append(ml.MulticlassClassification.Trainers.RecommendedScaCsp());
        var method = new DecodingMethod("recommended") { Band = band };
        return new()
        {
            ["read"] = Time(() => data = TrialSet.Load(files, options).ToDataView(ml), seconds: 1),
            ["band-pass"] = Time(() => _ = bandPass.Fit(data).Transform(data).GetColumn<float[]>("Trial").Count(), seconds: 0.5),
            ["tangent fit"] = Time(() => pipeline.Fit(data), seconds: 1),
            ["tangent fit, calibrated"] = Time(() => method.Fit(ml, data), seconds: 1),
            ["auto fit"] = Time(() => new DecodingMethod("auto").Fit(ml, data), seconds: 2),
            ["ten folds"] = Time(() => method.CrossValidate(ml, ml.Data.AssignStratifiedFolds(data, 10)), seconds: 1),
        };
    }

    private static StepTime Time(Action action, double seconds)
    {
        double first = Timing.Once(action);
        double[] later = Timing.Repeat(action, seconds, fewest: 2);
        return new StepTime(first, later[0], later.Percentile(50));
    }
}
