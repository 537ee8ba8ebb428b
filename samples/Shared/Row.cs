using Microsoft.ML.Data;

namespace Samples;

internal sealed class Row
{
    [VectorType(16, 256)]
    public float[] Trial = []; // channels × samples, one channel after another
    public string Label = "";
}

internal sealed class Prediction
{
    public string PredictedLabel = "";
    public float[] Score = [];
}
