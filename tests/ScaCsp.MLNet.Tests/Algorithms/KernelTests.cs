using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Tests;

/// <summary>Every vector width against plain loops. Widths that the processor lacks run in software.</summary>
public class KernelTests
{
    private static readonly (int Channels, int Samples)[] Sizes =
    [
        (1, 2),
        (2, 3),
        (3, 15),
        (4, 16),
        (5, 17),
        (7, 33),
        (13, 64),
        (22, 101),
        (6, 777),
    ];

    public static TheoryData<int> Widths => [0, 128, 256, 512];

    [Theory, MemberData(nameof(Widths))]
    public void CovarianceIsThatOfPlainLoops(int width)
    {
        foreach (var (channels, samples) in Sizes)
        {
            float[] trial = OnOffsets(channels, samples);
            double[] packed = new double[Packed.Length(channels)];
            new SampleCovariance(channels, samples, Kernels<double>.OfWidth(width)).Compute(trial, packed);
            Close(Covariance(trial, channels).Cast<double>(), Packed.Unpack(packed).Values, 1e-12);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void ProjectedVariancesAreQuadraticForms(int width)
    {
        foreach (var ((channels, samples), blocks) in Sizes.Zip([1, 1, 2, 3, 9, 1, 17, 3, 1]))
        {
            var random = new Random(channels);
            float[] trial = OnOffsets(channels, samples),
                filters = [.. Enumerable.Range(0, blocks * 6 * channels).Select(_ => random.NextSingle() - 0.5f)];
            double[,] covariance = Covariance(trial, channels);
            double[] variances = new double[6 * blocks];
            Kernels<float>.OfWidth(width).ProjectedVariances(trial, channels, filters, variances);

            double Weight(int filter, int channel) => filters[(filter / 6 * channels + channel) * 6 + filter % 6];
            Close(
                variances.Select(
                    (_, filter) =>
                        Enumerable
                            .Range(0, channels * channels)
                            .Sum(i =>
                                Weight(filter, i / channels)
                                * covariance[i / channels, i % channels]
                                * Weight(filter, i % channels)
                            )
                ),
                variances,
                2e-5
            );
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void RowProductsHandleEveryRemainder(int width)
    {
        var random = new Random(1);
        foreach (var (rows, length) in Sizes)
        {
            double[][] Random(int count) =>
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(_ => Enumerable.Range(0, length).Select(_ => random.NextDouble()).ToArray()),
                ];
            double[][] a = Random(rows),
                b = Random(rows + 1);
            double[] product = new double[rows * (rows + 1)];
            Kernels<double>
                .OfWidth(width)
                .AddRowProducts(
                    a.SelectMany(row => row).ToArray(),
                    b.SelectMany(row => row).ToArray(),
                    length,
                    product,
                    lowerOnly: false
                );
            Close(a.SelectMany(left => b.Select(right => left.Zip(right, (x, y) => x * y).Sum())), product, 1e-14 * length);
        }
    }

    private static float[] OnOffsets(int channels, int samples)
    {
        var random = new Random(samples);
        return
        [
            .. Enumerable.Range(0, channels * samples).Select(i => (float)(1e4 * (i / samples) + Simulated.Gaussian(random))),
        ];
    }

    private static double[,] Covariance(float[] trial, int channels)
    {
        double[][] rows = [.. trial.Select(value => (double)value).Chunk(trial.Length / channels)];
        double[] means = [.. rows.Select(row => row.Average())];
        return Simulated.MatrixOf(channels, channels, (i, j) =>
            rows[i].Zip(rows[j], (x, y) => (x - means[i]) * (y - means[j])).Sum() / (rows[i].Length - 1)
        );
    }
}
