using System.Text.Json.Nodes;
using Google.Protobuf;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Persistence;

namespace ScaCsp.MLNet.IO;

/// <summary>Writes a model for programs outside .NET.</summary>
public static class OnnxFile
{
    // Field numbers in onnx.proto: ModelProto.metadata_props, and the key and value of each entry.
    private const int MetadataField = 14,
        KeyField = 1,
        ValueField = 2;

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

        // The converter has no place for metadata, but fields that follow a protocol buffer become part of it.
        foreach (var (key, value) in Metadata(pipeline.FirstStep.InputLayout, pipeline.Classes))
        {
            if (value is null)
                continue;
            using var entry = new MemoryStream();
            WriteField(entry, KeyField, ByteString.CopyFromUtf8(key));
            WriteField(entry, ValueField, ByteString.CopyFromUtf8(value.ToJsonString()));
            WriteField(file, MetadataField, ByteString.CopyFrom(entry.ToArray()));
        }
        WholeFile.Write(path, ".onnx", file);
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
            ["marginBefore"] = layout.MarginBefore,
            ["marginAfter"] = layout.MarginAfter,
            ["isCovariance"] = layout.IsCovariance,
        };

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static void WriteField(Stream message, int field, ByteString value)
    {
        using var output = new CodedOutputStream(message, leaveOpen: true);
        output.WriteTag(field, WireFormat.WireType.LengthDelimited);
        output.WriteBytes(value);
    }
}
