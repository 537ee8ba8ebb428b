using System.Numerics.Tensors;

namespace ScaCsp.Benchmarks;

public sealed class Row
{
    public float[] Trial = [];
    public string Label = "";
}

public sealed class Prediction
{
    public float[] Score = [];
}

/// <summary>Simulated trials in memory: randomly mixed noise sources, of which the k-th is weaker in class k.</summary>
internal sealed class Workload
{
    public static readonly Dictionary<string, (int Trials, int Channels, int Classes)> Shapes = new()
    {
        ["2a-binary"] = (144, 22, 2),
        ["2a-four"] = (288, 22, 4),
        ["dense-four"] = (288, 64, 4),
    };

    public Workload((int Trials, int Channels, int Classes) shape, int samples = 500)
    {
        var random = new Random(0);
        float[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => (float)(random.NextDouble() - 0.5))];
        float[] mixing = Noise(shape.Channels * shape.Channels);
        Rows =
        [
            .. Enumerable
                .Range(0, shape.Trials)
                .Select(index =>
                {
                    var row = new Row { Trial = new float[shape.Channels * samples], Label = $"{index % shape.Classes}" };
                    for (int source = 0; source < shape.Channels; source++)
                    {
                        float[] signal = Noise(samples);
                        for (int channel = 0; channel < shape.Channels; channel++)
                        {
                            Span<float> target = row.Trial.AsSpan(channel * samples, samples);
                            float gain = mixing[channel * shape.Channels + source] * (source == index % shape.Classes ? 0.6f : 1);
                            TensorPrimitives.MultiplyAdd(signal, gain, target, target);
                        }
                    }
                    return row;
                }),
        ];
        Schema = SchemaDefinition.Create(typeof(Row));
        Schema["Trial"].ColumnType = new VectorDataViewType(NumberDataViewType.Single, shape.Channels, samples);
        Data = ML.Data.LoadFromEnumerable(Rows, Schema);
    }

    public MLContext ML { get; } = new(seed: 0);

    public Row[] Rows { get; }

    public SchemaDefinition Schema { get; }

    public IDataView Data { get; }

    public IEstimator<ITransformer> Pipeline(IEstimator<ITransformer> filters) =>
        ML
            .Transforms.Conversion.MapValueToKey("Label")
            .Append(filters)
            .Append(ML.MulticlassClassification.Trainers.LinearDiscriminant());

    public IEstimator<ITransformer> Pipeline(ScaCspOptions? options = null) =>
        Pipeline(ML.Transforms.ScaCsp("Features", "Trial", options));

    public IEstimator<ITransformer> HeavyPipeline() =>
        Pipeline(new ScaCspOptions { Reduction = NullSpaceReduction.Cnsr, ExtraSubspaces = Subspaces.SwRange });
}
