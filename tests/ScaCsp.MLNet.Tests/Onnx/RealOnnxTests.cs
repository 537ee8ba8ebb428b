using ScaCsp.MLNet.IO;
using Xunit.Abstractions;

namespace ScaCsp.MLNet.Tests;

public sealed class RealOnnxTests(ITestOutputHelper log)
{
    private static readonly Lazy<TrialSet> Training = new(() => Load(4, 8)),
        Test = new(() => Load(12));

    [RealDataTheory]
    [MemberData(nameof(OnnxFileTests.EveryMethod), MemberType = typeof(OnnxFileTests))]
    public void EveryMethodGivesItsOwnProbabilitiesOnS007(string name)
    {
        var ml = new MLContext(seed: 0);
        ITransformer model = new DecodingMethod(name).Fit(ml, Training.Value.ToDataView(ml));
        IDataView test = Test.Value.ToDataView(ml);
        using var onnx = OnnxModel.Saved(ml, model);
        float[] expected = model.Transform(test).Flat("Score"),
            actual = onnx.Run(test);
        float error = expected.Zip(actual, (left, right) => Math.Abs(left - right)).Max();
        log.WriteLine($"{name}: {onnx.Bytes.Length / 1000} kB, off by {error:0e0}");
        Close(expected, actual, OnnxModel.Tolerance);
    }

    private static TrialSet Load(params int[] runs) =>
        TrialSet.Load(
            runs.Select(run => RealData.PathOf("physionet", "S007", $"S007R{run:00}.edf")),
            new TrialOptions { Dataset = Dataset.PhysioNet }
        );
}
