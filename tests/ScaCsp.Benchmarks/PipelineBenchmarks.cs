using BenchmarkDotNet.Attributes;

namespace ScaCsp.Benchmarks;

/// <summary>What a user calls: Fit on rows in memory, Score from Transform, and Predict.</summary>
public class PipelineBenchmarks
{
    private Workload _work = null!;
    private IEstimator<ITransformer> _pipeline = null!;
    private ITransformer _model = null!;
    private PredictionEngine<Row, Prediction> _engine = null!,
        _reducedEngine = null!;
    private Prediction _prediction = new();

    public static IEnumerable<string> Shapes => Workload.Shapes.Keys;

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        _work = new Workload(Workload.Shapes[Shape]);
        _pipeline = _work.Pipeline();
        _model = _pipeline.Fit(_work.Data);
        _engine = EngineFor(_model);
        _reducedEngine = EngineFor(_work.Pipeline(new ScaCspOptions { Reduction = NullSpaceReduction.Bnsr }).Fit(_work.Data));
    }

    [Benchmark]
    public ITransformer Fit() => _pipeline.Fit(_work.Data);

    [Benchmark]
    public float Batch() => _model.Transform(_work.Data).GetColumn<float[]>("Score").Sum(scores => scores[0]);

    [Benchmark]
    public void One() => _engine.Predict(_work.Rows[0], ref _prediction);

    [Benchmark]
    public void OneReduced() => _reducedEngine.Predict(_work.Rows[0], ref _prediction);

    private PredictionEngine<Row, Prediction> EngineFor(ITransformer model) =>
        _work.ML.Model.CreatePredictionEngine<Row, Prediction>(model, inputSchemaDefinition: _work.Schema);
}

/// <summary>The costliest fits.</summary>
public class VariantBenchmarks
{
    private readonly Workload _binary = new(Workload.Shapes["2a-binary"]),
        _dense = new(Workload.Shapes["dense-four"]);

    [Benchmark]
    public ITransformer Search() =>
        _binary
            .Pipeline(
                _binary.ML.Transforms.Csp(
                    "Features",
                    options: new() { Tikhonov = PenaltyWeight.Search, Stationary = PenaltyWeight.Search }
                )
            )
            .Fit(_binary.Data);

    [Benchmark]
    public ITransformer Heavy() => _dense.HeavyPipeline().Fit(_dense.Data);
}
