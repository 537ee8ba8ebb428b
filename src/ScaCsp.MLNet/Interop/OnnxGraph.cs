using Microsoft.ML.Data;
using Microsoft.ML.Model.OnnxConverter;

namespace ScaCsp.MLNet.Interop;

/// <summary>Adds constants and standard operators to the graph that ML.NET's ONNX converter is writing.</summary>
internal sealed class OnnxGraph(OnnxContext context)
{
    private const string StandardDomain = "";

    // The converter finds a free name by counting up from the one asked for, which is slow if all ask for the same.
    private int _count;

    public string Column(string name) => context.GetVariableName(name);

    public void SetColumn(string name, DataViewType type, string value) =>
        Create("Identity", [value], context.AddIntermediateVariable(type, name));

    public string Floats(IEnumerable<double> values, int[] shape)
    {
        float[] rounded = [.. values.Select(value => (float)value)];
        return shape.Length == 0
            ? context.AddInitializer(rounded[0], NextName("Constant"))
            : context.AddInitializer(rounded, Longs(shape), NextName("Constant"));
    }

    public string Integers(int[] values) => context.AddInitializer(Longs(values), [values.Length], NextName("Constant"));

    /// <summary>An attribute is an integer or an array of them.</summary>
    public string Node(string operation, string[] inputs, params (string Name, object Value)[] attributes)
    {
        string output = context.AddIntermediateVariable(null, NextName(operation), skip: true);
        OnnxNode node = Create(operation, inputs, output);
        foreach (var (name, value) in attributes)
        {
            if (value is int[] list)
                node.AddAttribute(name, Longs(list));
            else
                node.AddAttribute(name, (long)(int)value);
        }
        return output;
    }

    private static long[] Longs(int[] values) => Array.ConvertAll(values, value => (long)value);

    private string NextName(string kind) => Invariant($"scacsp.{kind}.{_count++}");

    private OnnxNode Create(string operation, string[] inputs, string output) =>
        context.CreateNode(operation, inputs, [output], context.GetNodeName(output), StandardDomain);
}
