namespace ScaCsp.MLNet.Tests;

public sealed class Row
{
    public float[] Trial = [];
    public string Label = "";
    public bool IsFirst;
    public string Recording = "day1";
}

/// <summary>Simulated trials: mixed noise sources, of which the k-th is weaker in class k.</summary>
public sealed record Simulated(TrialLayout Layout, Row[] Rows)
{
    public static Simulated Create(
        int trials = 60,
        int classes = 3,
        int channels = 8,
        int samples = 100,
        double effect = 0.6,
        int seed = 1
    )
    {
        var random = new Random(seed);
        double[,] mixing = Mixing(channels, random);
        var rows = Enumerable
            .Range(0, trials)
            .Select(index =>
            {
                int label = index % classes;
                var trial = Enumerable
                    .Range(0, channels)
                    .SelectMany(source =>
                    {
                        double gain = 10 * Math.Exp(0.15 * Gaussian(random)) * (source == label ? effect : 1);
                        return Enumerable.Range(0, samples).Select(_ => (float)(gain * Gaussian(random)));
                    });
                return new Row
                {
                    Trial = [.. trial],
                    Label = $"class{label}",
                    IsFirst = label == 0,
                };
            });
        return new Simulated(
            new TrialLayout
            {
                Channels = channels,
                Samples = samples,
                SampleRate = 100,
            },
            [.. rows]
        ).Mixed(mixing);
    }

    public static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>A well-conditioned random mixture.</summary>
    public static double[,] Mixing(int channels, Random random) =>
        MatrixOf(channels, channels, (i, j) => (i == j ? 1 : 0) + 0.4 * Gaussian(random) / Math.Sqrt(channels));

    public static double[,] MatrixOf(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new double[rows, columns];
        for (int i = 0; i < rows * columns; i++)
            matrix[i / columns, i % columns] = entry(i / columns, i % columns);
        return matrix;
    }

    public Simulated Mixed(int channels, Func<int, int, double> weight) => Mixed(MatrixOf(channels, Layout.Channels, weight));

    public Simulated Mixed(double[,] mixing)
    {
        int samples = Layout.Samples,
            channels = mixing.GetLength(0);
        float[] Mix(float[] trial)
        {
            float[] mixed = new float[channels * samples];
            for (int i = 0; i < mixed.Length; i++)
            {
                double sum = 0;
                for (int source = 0; source < Layout.Channels; source++)
                    sum += mixing[i / samples, source] * trial[source * samples + i % samples];
                mixed[i] = (float)sum;
            }
            return mixed;
        }
        return With((row, _) => row.Trial = Mix(row.Trial)) with { Layout = Layout with { Channels = channels } };
    }

    public Simulated Scaled(Func<float, float> change) => With((row, _) => row.Trial = [.. row.Trial.Select(change)]);

    /// <summary>A copy whose rows have been edited.</summary>
    public Simulated With(Action<Row, int> edit) =>
        new(
            Layout,
            [
                .. Rows.Select(
                    (row, index) =>
                    {
                        var copy = new Row
                        {
                            Trial = [.. row.Trial],
                            Label = row.Label,
                            IsFirst = row.IsFirst,
                            Recording = row.Recording,
                        };
                        edit(copy, index);
                        return copy;
                    }
                ),
            ]
        );

    public Simulated Named(params string[] names) => this with { Layout = Layout with { ChannelNames = names } };

    public Simulated Part(Range range) => this with { Rows = Rows[range] };

    public SchemaDefinition Schema()
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        Layout.ApplyTo(schema["Trial"]);
        return schema;
    }

    public IDataView View(MLContext ml) => ml.Data.LoadFromEnumerable(Rows, Schema());
}
