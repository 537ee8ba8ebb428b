using Microsoft.ML.Runtime;

namespace ScaCsp.MLNet.Tests;

public class LoggedWarningTests
{
    private readonly MLContext _ml = new(seed: 0);
    private readonly List<string> _warnings = [];

    public LoggedWarningTests() =>
        _ml.Log += (_, entry) =>
        {
            if (entry.Kind == ChannelMessageKind.Warning)
                _warnings.Add(entry.RawMessage);
        };

    [Theory, InlineData("Filtered", "Trial", 1), InlineData("Filtered", "Filtered", 0), InlineData("Trial", "Trial", 0)]
    public void ReadingPastABandPassIsWarnedOf(string output, string input, int count)
    {
        _ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(_ml.Transforms.BandPass(output))
            .Append(_ml.MulticlassClassification.Trainers.RecommendedScaCsp(inputColumnName: input))
            .Fit(Simulated.Create().View(_ml));

        Assert.Equal(count, _warnings.Count);
        Assert.All(_warnings, warning => Assert.Contains("not the filtered trials in 'Filtered'", warning));
    }

    [Fact]
    public void OneColumnNameDoesNotSilentlyMeanTheRawTrials() =>
        Fails<ArgumentException>(
            () =>
                _ml
                    .Transforms.BandPass("Filtered")
                    .Append(_ml.Transforms.Covariance("Filtered"))
                    .Fit(Simulated.Create().View(_ml)),
            "inputColumnName: \"Filtered\""
        );

    [Theory]
    [InlineData("unfiltered-column")]
    [InlineData("unlabelled-rows")]
    public void AWarningEndsInItsCode(string code)
    {
        var view = Simulated.Create().With((row, index) => row.Label = index == 0 ? "" : row.Label).View(_ml);

        _ml.Transforms.BandPass("Filtered").Append(_ml.Transforms.ScaCsp("Features")).Fit(view);

        Assert.Contains(_warnings, warning => warning.EndsWith($"[{code}]", StringComparison.Ordinal));
    }

    [Fact]
    public void ASecondBandPassMayReadTheRawTrials()
    {
        _ml.Transforms.BandPass("Mu").Append(_ml.Transforms.BandPass("Beta")).Fit(Simulated.Create().View(_ml));

        Assert.Empty(_warnings);
    }

    [Fact]
    public void SkippedRowsAreCounted()
    {
        var view = Simulated.Create().With((row, index) => row.Label = index < 7 ? "" : row.Label).View(_ml);

        _ml.Transforms.ScaCsp("Features").Fit(view);
        new DecodingMethod("scacsp").Fit(_ml, view);

        const string Skipped = "Skipped 7 of 60 rows, which have a missing label in column 'Label'. [unlabelled-rows]";
        Assert.Equal([Skipped, Skipped], _warnings);
    }

    [Fact]
    public void MoreChannelsThanSamplesLookTransposed()
    {
        _ml.Transforms.ScaCsp("Features").Fit(Simulated.Create(channels: 40, samples: 8).View(_ml));

        Assert.Contains("transposed", Assert.Single(_warnings));
    }
}
