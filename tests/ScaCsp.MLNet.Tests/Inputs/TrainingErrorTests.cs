namespace ScaCsp.MLNet.Tests;

/// <summary>Training data at the edge of what is defined, for every method.</summary>
public class TrainingErrorTests
{
    private readonly MLContext _ml = new(seed: 0);

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void ANonFiniteTrialIsNamedWithItsChannel(string method)
    {
        foreach (float bad in new[] { float.NaN, float.NegativeInfinity })
        {
            var view = _ml.Data.AssignStratifiedFolds(
                Data(method).With((row, index) => row.Trial[250] = index is 7 or 8 ? bad : row.Trial[250]).View(_ml),
                3
            );
            Fails<InvalidOperationException>(() => Methods.Unfiltered(method).Fit(_ml, view), "Row 7 ", "channel 2 ('Cz')");
            Fails<InvalidOperationException>(
                () => new DecodingMethod(method).CrossValidate(_ml, view),
                "Row 7 ",
                "channel 2 ('Cz')"
            );
        }
    }

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void TooLittleDataIsAnError(string method)
    {
        void Refused(Simulated data, string phrase) =>
            Fails<InvalidOperationException>(() => Methods.Unfiltered(method).Fit(_ml, data.View(_ml)), phrase);

        var data = Data(method);
        Refused(data.Part(..0), "no rows");
        Refused(data.With((row, _) => row.Label = "left"), "only one class, 'left'");
        Refused(data.With((row, _) => row.Label = ""), "missing label");
        Refused(data.With((row, index) => row.Trial = index == 3 ? new float[800] : row.Trial), "Row 3 ");
        Refused(data.With((row, index) => (row.Trial, row.Label) = (data.Rows[index / 2].Trial, $"{index % 2}")), "identical");
    }

    [Theory, MemberData(nameof(Component.Names), MemberType = typeof(Component))]
    public void EveryPipelineRefusesNoRows(string name) =>
        Fails<InvalidOperationException>(
            () => Component.Named(_ml, name).Pipeline.Fit(Component.Data.Part(..0).View(_ml)),
            "no rows"
        );

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void AClassWithOneTrialFitsUnlessAWeightMustBeSearched(string method)
    {
        var view = Data(method).With((row, index) => row.Label = row.IsFirst && index > 0 ? "class1" : row.Label).View(_ml);
        if (method is "trcsp" or "scsp" or "strcsp")
            Fails<InvalidOperationException>(() => Methods.Unfiltered(method).Fit(_ml, view), "at least 2 trials", "as a number");
        else
            Assert.All(Methods.Unfiltered(method).Fit(_ml, view).Transform(view).Flat("Score"), score =>
                Assert.InRange(score, 0, 1)
            );
    }

    [Theory, MemberData(nameof(Methods.Names), MemberType = typeof(Methods))]
    public void RowsWithoutALabelAreSkippedEvenIfBroken(string method)
    {
        var data = Data(method);
        var unlabelled = data.Part(..3).With((row, _) => (row.Label, row.Trial[0]) = ("", float.NaN));
        float[] Scores(Row[] rows) =>
            Methods.Unfiltered(method).Fit(_ml, (data with { Rows = rows }).View(_ml)).Transform(data.View(_ml)).Flat("Score");
        Assert.Equal(Scores(data.Rows), Scores([.. unlabelled.Rows, .. data.Rows]));
    }

    [Theory, InlineData("scacsp"), InlineData("csp-ovr"), InlineData("csp-pw"), InlineData("recommended")]
    public void AKeyValueWithoutRowsKeepsItsSlot(string name)
    {
        var keyed = _ml.Transforms.Conversion.MapValueToKey("Label").FitTransform(Simulated.Create(80, 4, effect: 0.4).View(_ml));
        var training = _ml.Data.FilterRowsByKeyColumnFraction(keyed, "Label", 0.25, 1);
        var component = Component.Named(_ml, name);
        var model = (component.After is null ? component.Estimator : component.Estimator.Append(component.After)).Fit(training);

        var scored = _ml.Reloaded(model, keyed.Schema).Transform(training);
        Assert.Equal(["class0", "class1", "class2", "class3"], scored.Schema.GetClassNames());
        Assert.Equal(["class1", "class2", "class3"], model.FindStep<SpatialFilterTransformer>()!.Classes);
        Assert.All(scored.GetColumn<float[]>("Score"), scores => Assert.Equal(0, scores[0]));
        Assert.Equal(1, DecodingMetrics.Of(scored).Accuracy);
    }

    private static Simulated Data(string method) =>
        Simulated.Create(24, Methods.ClassesFor(method)).Named("C3", "C4", "Cz", "Pz", "F3", "F4", "P3", "P4");
}
