using MathNet.Numerics.LinearAlgebra;

namespace ScaCsp.MLNet.Tests;

public class AlignmentTests
{
    private readonly MLContext _ml = new(seed: 0);
    private readonly Simulated _data = Simulated.Create(120);

    [Theory, InlineData(CovarianceMean.Arithmetic), InlineData(CovarianceMean.Geometric)]
    public void EachRecordingEndsUpCentredOnTheIdentity(CovarianceMean mean)
    {
        var days = _data.With(
            (row, index) =>
                (row.Recording, row.Trial) = ($"{index % 2}", [.. row.Trial.Select(value => value * (1 + 9 * (index % 2)))])
        );
        var aligned = Matrices(
            _ml.Transforms.Align("C", options: new() { Mean = mean, RecordingColumnName = "Recording" })
                .FitTransform(days.View(_ml))
        );
        foreach (var day in aligned.Index().GroupBy(entry => entry.Index % 2, entry => entry.Item))
        {
            var offCentre =
                day.Select(matrix => Spectral(matrix, mean == CovarianceMean.Geometric ? Math.Log : value => value - 1))
                    .Aggregate((a, b) => a + b) / day.Count();
            Assert.Equal(0, offCentre.FrobeniusNorm(), 1e-5);
        }
    }

    [Fact]
    public void OnlineEachTrialIsRecentredByTheTrainingMeanAndThePastAlone()
    {
        var model = _ml
            .Transforms.Align("C", options: new() { Mode = AlignmentMode.Online, Mean = CovarianceMean.Arithmetic })
            .Fit(_data.Part(..60).View(_ml));
        var raw = Matrices(_ml.Transforms.Covariance("C").FitTransform(_data.View(_ml)));
        var sum = raw[..60].Aggregate((a, b) => a + b) / 60 * 4;
        foreach (var (past, aligned) in Matrices(model.Transform(_data.Part(60..).View(_ml))).Index())
        {
            var root = Spectral(sum / (4 + past), value => 1 / Math.Sqrt(value));
            Close((root * raw[60 + past] * root).Enumerate(), aligned.Enumerate(), 1e-5);
            sum += raw[60 + past];
        }
    }

    [Fact]
    public void OnlineARowThatIsSkippedStillCounts()
    {
        var aligned = _ml.Transforms.Align("C", options: new() { Mode = AlignmentMode.Online }).FitTransform(_data.View(_ml));
        Assert.Equal(aligned.Flat("C")[^64..], _ml.Data.SkipRows(aligned, 119).Flat("C"));
    }

    [
        Theory,
        InlineData("scacsp", AlignmentMode.Batch),
        InlineData("recommended", AlignmentMode.Batch),
        InlineData("recommended", AlignmentMode.Online)
    ]
    public void AlignmentRescuesADayWithOtherChannelGains(string method, AlignmentMode mode)
    {
        var data = Simulated.Create(240, effect: 0.5);
        var test = data.Part(90..)
            .Mixed(8, (i, j) => i != j ? 0
                : i == 0 ? 0.4
                : 1.3)
            .View(_ml);
        double Accuracy(AlignmentMode? alignment) =>
            DecodingMetrics
                .Of(
                    (Methods.Unfiltered(method) with { Alignment = alignment })
                        .Fit(_ml, data.Part(..90).View(_ml))
                        .Transform(test)
                )
                .Accuracy;
        Assert.InRange(Accuracy(null), 0, 0.6);
        Assert.InRange(Accuracy(mode), 0.85, 1);
    }

    [Theory, InlineData(AlignmentMode.Batch), InlineData(AlignmentMode.Online)]
    public void SingularDataTinyUnitsAndBadTrialsAreHandled(AlignmentMode mode)
    {
        var method = Methods.Unfiltered("scacsp") with { Alignment = mode };
        foreach (
            var (data, rank) in new[] { (_data.Mixed(8, (i, j) => (i == j ? 1 : 0) - 1.0 / 8), 7), (_data.Mixed(8, (i, j) => i
                        != j
                            ? 0
                        : i == 1 ? 1e-13
                        : 1), 8) }
        )
        {
            var model = method.Fit(_ml, data.Part(..60).View(_ml));
            var metrics = DecodingMetrics.Of(
                model.Transform(
                    data.Part(60..).With((row, index) => row.Trial[0] = index == 5 ? float.NaN : row.Trial[0]).View(_ml)
                )
            );
            Assert.Equal((rank, 1), (model.FindStep<ScaCspTransformer>()!.Rank, metrics.Unscored));
            Assert.InRange(metrics.Accuracy, 0.75, 1);
        }
    }

    [Theory, InlineData(AlignmentMode.Batch), InlineData(AlignmentMode.Online)]
    public void SingularTrialsDoNotStopTheGeometricMean(AlignmentMode mode)
    {
        var method = Methods.Unfiltered("recommended") with { Alignment = mode };
        var oneDeadChannel = _data.With((row, index) => Array.Clear(row.Trial, 0, index == 9 ? 100 : 0));
        foreach (var view in new[] { oneDeadChannel.View(_ml), Simulated.Create(samples: 6).View(_ml) })
            Assert.DoesNotContain("", method.Fit(_ml, view).Predictions(view));
    }

    [Fact]
    public void BatchAlignmentRefusesWhatItCannotDo()
    {
        var model = _ml.Transforms.Align("C", options: new() { RecordingColumnName = "Recording" }).Fit(_data.View(_ml));
        Fails<InvalidOperationException>(
            () => model.Transform(_data.Part(..2).View(_ml)).Flat("C"),
            "at least 4",
            "'day1' has 2"
        );
        Fails<InvalidOperationException>(() => model.GetRowToRowMapper(_data.View(_ml).Schema), "AlignmentMode.Online");
    }

    private static Matrix<double>[] Matrices(IDataView data) =>
        [
            .. data.GetColumn<float[]>("C")
                .Select(values => Matrix<double>.Build.DenseOfRowMajor(8, 8, values.Select(value => (double)value))),
        ];

    private static Matrix<double> Spectral(Matrix<double> matrix, Func<double, double> function)
    {
        var eigen = matrix.Evd(Symmetricity.Symmetric);
        return eigen.EigenVectors
            * Matrix<double>.Build.DiagonalOfDiagonalVector(eigen.D.Diagonal().Map(function))
            * eigen.EigenVectors.Transpose();
    }
}
