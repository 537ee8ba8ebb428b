using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using ScaCsp.MLNet.IO;

namespace ScaCsp.MLNet.Tests;

/// <summary>An exported model in ONNX Runtime.</summary>
internal sealed class OnnxModel(byte[] file) : IDisposable
{
    /// <summary>How far a probability may be from ML.NET's.</summary>
    public const double Tolerance = 1e-3;

    public byte[] Bytes => file;

    public InferenceSession Session { get; } = Open(file);

    /// <summary>By the stock converter, from the trials alone.</summary>
    public static OnnxModel Converted(MLContext ml, ITransformer model, IDataView data, int opset = 12)
    {
        // The converter would walk back through the selection, but not through a cache.
        IDataView trials = ml.Data.Cache(ml.Transforms.SelectColumns("Trial").FitTransform(data));
        using var file = new MemoryStream();
        ml.Model.ConvertToOnnx(model, trials, opset, file);
        return new(file.ToArray());
    }

    public static OnnxModel Saved(MLContext ml, ITransformer model)
    {
        using var folder = new TempFolder();
        OnnxFile.Save(ml, model, folder.PathOf("model.onnx"));
        return new(File.ReadAllBytes(folder.PathOf("model.onnx")));
    }

    public float[] Run(IDataView data, string column = "Score", string input = "Trial")
    {
        float[] trials = data.Flat(input);
        int[] shape = [.. Session.InputMetadata[input].Dimensions];
        shape[0] = trials.Length / ((VectorDataViewType)data.Schema[input].Type).Size;
        using var outputs = Session.Run(
            [NamedOnnxValue.CreateFromTensor(input, new DenseTensor<float>(trials, shape))],
            [$"{column}.output"]
        );
        return [.. outputs[0].AsEnumerable<float>()];
    }

    public void Dispose() => Session.Dispose();

    private static InferenceSession Open(byte[] file)
    {
        using var options = new SessionOptions { IntraOpNumThreads = 1 };
        return new InferenceSession(file, options);
    }
}
