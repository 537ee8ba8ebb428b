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

    [Theory, MemberData(nameof(Widths))]
    public void PanelProductsHandleEveryRemainder(int width)
    {
        var random = new Random(1);
        foreach (var (rows, inner, columns) in new[] { (1, 1, 1), (2, 5, 3), (7, 3, 17), (22, 22, 22), (33, 9, 16), (4, 0, 2) })
        {
            Matrix Random(int height, int length) =>
                new(height, length, [.. Enumerable.Range(0, height * length).Select(_ => random.NextDouble())]);
            Matrix a = Random(inner, rows),
                b = Random(inner, columns);
            using Panel<double> right = new(inner, columns),
                product = new(rows, columns);
            right.Fill(b.Strided);
            Kernels<double>.OfWidth(width).Multiply(a.Strided.Transposed(), right, product, lowerOnly: false);
            for (int i = 0; i < rows; i++)
            {
                double Entry(int j) => Enumerable.Range(0, inner).Sum(k => a[k, i] * b[k, j]);
                Close(Enumerable.Range(0, columns).Select(Entry), product[i].ToArray(), 1e-13);
            }
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void WholeTrialsAreFilteredAsStreamsAre(int width)
    {
        foreach (var (channels, order) in new[] { (1, 1), (3, 2), (4, 3), (17, 5), (22, 7) })
        {
            const int Samples = 61;
            float[] trial = OnOffsets(channels, Samples),
                filtered = new float[2 * trial.Length];
            Section[][] bands = [Butterworth.BandPass(new(7, 31), order, 100), Butterworth.BandPass(new(10, 20), order, 100)];
            var layout = new TrialLayout { Channels = channels, Samples = Samples };
            new TrialFilter(layout, bands, zeroPhase: false) { Kernels = Kernels<double>.OfWidth(width) }.Apply(trial, filtered);

            IEnumerable<float> Streamed(Section[] band, float[] row)
            {
                var filter = new CausalFilter(band, channels: 1);
                double[] frame = new double[CausalFilter.FrameLength(1)];
                foreach (float sample in row)
                {
                    frame[0] = sample;
                    filter.Step(frame);
                    yield return (float)frame[0];
                }
            }
            Close(bands.SelectMany(band => trial.Chunk(Samples).SelectMany(row => Streamed(band, row))), filtered, 1e-6);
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
