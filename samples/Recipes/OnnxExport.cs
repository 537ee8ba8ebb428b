using Microsoft.ML;
using ScaCsp.MLNet;
using ScaCsp.MLNet.IO;

namespace Samples;

/// <summary>The code of docs/onnx.md.</summary>
internal static class OnnxExport
{
    public static void Run(MLContext ml, IDataView training, string folder)
    {
        string path = Path.Combine(folder, "model.onnx");

        ITransformer model = new DecodingMethod("tangent").Fit(ml, training);
        OnnxFile.Save(ml, model, path);

        Console.WriteLine($"Exported {new FileInfo(path).Length / 1000} kB of ONNX");

        IDataView trialsOnly = ml.Data.Cache(ml.Transforms.SelectColumns("Trial").Fit(training).Transform(training));
        using FileStream file = File.Create(path);
        ml.Model.ConvertToOnnx(model, trialsOnly, file, "Features", "PredictedLabel");
    }
}
