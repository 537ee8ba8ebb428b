using System.Text.Json.Nodes;
using Google.Protobuf;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Persistence;

namespace ScaCsp.MLNet.IO;

/// <summary>Writes a model for programs outside .NET.</summary>
public static class OnnxFile
{
    // Field numbers in onnx.proto.
    private const int ModelGraph = 7,
        ModelOpset = 8,
        ModelMetadata = 14,
        OpsetDomain = 1,
        GraphNode = 1,
        GraphInput = 11,
        GraphOutput = 12,
        NodeDomain = 7,
        DimensionValue = 1,
        DimensionName = 2,
        EntryKey = 1,
        EntryValue = 2;

    // From a ValueInfoProto through its type, tensor and shape to each dimension.
    private static readonly int[] ToDimensions = [2, 1, 2, 1];

    /// <summary>
    /// Writes an ONNX graph with one input, the trials with their margins, and one output, <c>Score.output</c>: each class's
    /// probability, or NaN for a trial that is flat or not finite. The channels, sample rate, window, margins and classes are
    /// in the file's metadata. The file appears whole or not at all.
    /// </summary>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="model">A fitted or loaded pipeline that ends in a classifier.</param>
    /// <param name="path">The .onnx to write.</param>
    /// <exception cref="InvalidOperationException">The model has a step that a graph cannot hold, such as alignment.</exception>
    public static void Save(MLContext ml, ITransformer model, string path)
    {
        ArgumentNullException.ThrowIfNull(ml);
        var pipeline = new OnnxPipeline(ml, model);
        using var file = new MemoryStream();
        ml.Model.ConvertToOnnx(new TransformerChain<ITransformer>(), pipeline.Output, file);
        List<ProtoField> fields = Tidied(ProtoField.Parse(ByteString.CopyFrom(file.ToArray())));

        // The converter has no place for metadata.
        foreach (var (key, value) in Metadata(pipeline.FirstStep.InputLayout, pipeline.Classes))
        {
            if (value is not null)
                fields.Add(
                    new(
                        ModelMetadata,
                        ProtoField.Join([ProtoField.Text(EntryKey, key), ProtoField.Text(EntryValue, value.ToJsonString())])
                    )
                );
        }
        using var tidied = new MemoryStream();
        ProtoField.Join(fields).WriteTo(tidied);
        WholeFile.Write(path, ".onnx", tidied);
    }

    /// <summary>The converter gives the batch axis a length of -1, and declares operator sets that no node uses.</summary>
    private static List<ProtoField> Tidied(List<ProtoField> model)
    {
        ProtoField Named(ProtoField dimension) =>
            dimension.Children(DimensionValue).Any(length => length.Value < 0)
                ? dimension with
                {
                    Bytes = ProtoField.Join([ProtoField.Text(DimensionName, "trials")]),
                }
                : dimension;
        int place = model.FindIndex(field => field.Number == ModelGraph);
        model[place] = model[place].Changed([GraphInput, .. ToDimensions], Named).Changed([GraphOutput, .. ToDimensions], Named);
        HashSet<ByteString?> used =
        [
            .. model[place].Children(GraphNode).SelectMany(node => node.Children(NodeDomain)).Select(domain => domain.Bytes),
        ];
        model.RemoveAll(field =>
            field.Number == ModelOpset
            && field.Children(OpsetDomain).Any(domain => domain.Bytes is { IsEmpty: false } && !used.Contains(domain.Bytes))
        );
        return model;
    }

    private static JsonObject Metadata(TrialLayout layout, IReadOnlyList<string> classes) =>
        new()
        {
            ["classes"] = Texts(classes),
            ["channels"] = layout.ChannelNames.Count > 0 ? Texts(layout.ChannelNames) : null,
            ["sampleRate"] = layout.SampleRate,
            ["window"] = layout is { WindowStart: { } start, SampleRate: { } rate }
                ? new JsonArray(start, start + layout.WindowSamples / rate)
                : null,
            ["windowOffset"] = layout is { WindowStart: { } lead, SampleRate: { } hertz } ? Math.Round(lead * hertz) : null,
            ["marginBefore"] = layout.MarginBefore,
            ["marginAfter"] = layout.MarginAfter,
            ["isCovariance"] = layout.IsCovariance,
        };

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);
}
