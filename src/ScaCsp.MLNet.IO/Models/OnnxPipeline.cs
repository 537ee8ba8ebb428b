using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Onnx;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// A model as the chain of data views that the ONNX converter walks: from the trial alone to the probabilities alone. Left to
/// itself, the converter makes an input and an output of every column.
/// </summary>
internal sealed class OnnxPipeline
{
    private const string Score = "Score",
        Probability = "Probability";

    private readonly MLContext _ml;
    private Tensor? _features;

    public OnnxPipeline(MLContext ml, ITransformer model)
    {
        _ml = ml;
        FirstStep = model.FindStep<TrialTransformer>()
            ?? throw new ArgumentException("This ML.NET model has no ScaCsp.MLNet step, so it does not take trials.");
        IDataView input = Empty(FirstStep.InputColumnName, FirstStep.InputLayout.ColumnType);
        // An exportable start, so that no step can be cut off before ours without an error.
        IDataView scored = new ExportableView(input, input, _ => { });
        (IDataView Source, Func<OnnxGraph, Tensor> Scores)? linear = null;
        foreach (ITransformer step in ModelExtensions.Steps(model))
        {
            // These serve the labels, which the graph neither takes nor gives.
            if (step is ValueToKeyMappingTransformer or KeyToValueMappingTransformer)
                continue;
            linear = ScoreGraph.OfLinear(step) is { } scores ? (scored, scores) : null;
            scored = Apply(step, scored);
        }

        bool isBinary = scored.Schema.GetColumnOrNull(Probability) is { Type: NumberDataViewType };
        Classes =
            isBinary ? [bool.FalseString, bool.TrueString]
            : scored.Schema.GetColumnOrNull(Score) is { Type: VectorDataViewType } ? scored.Schema.GetClassNames()
            : throw new InvalidOperationException("The model gives no class probabilities. End its pipeline with a classifier.");
        var (source, read) =
            linear ?? (scored, graph => isBinary ? ScoreGraph.OfBinary(graph.Read(Probability)) : graph.Read(Score));
        // Trees and some softmax kernels turn NaN into a number.
        IDataView output = Empty(Score, new VectorDataViewType(NumberDataViewType.Single, Classes.Count));
        Output = new ExportableView(source, output, graph =>
            read(graph).MissingUnlessFinite(_features!.Sum(1)).WriteTo(new(Score, output.Schema[0].Type))
        );
    }

    public TrialTransformer FirstStep { get; }

    public IReadOnlyList<string> Classes { get; }

    public IDataView Output { get; }

    private IDataView Apply(ITransformer step, IDataView input)
    {
        if (step is TrialTransformer { IsRowToRowMapper: false } batch)
            throw TrialGraph.NeedsRecording(batch.FormatName);
        IDataView output;
        try
        {
            output = step.Transform(input);
        }
        catch (ArgumentException) when (step is ColumnCopyingTransformer)
        {
            // It copies a column other than the trial. A later step that needs the copy will say so.
            return input;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            throw new InvalidOperationException(
                $"The model cannot be exported with the trial as its only input: its {step.GetType().Name} needs more. "
                    + $"ML.NET's ConvertToOnnx keeps every input. {error.Message}"
            );
        }
        return step is TrialTransformer ours
            ? new ExportableView(output, output, graph => _features = graph.Read(ours.OutputColumnName))
            : output;
    }

    private IDataView Empty(string column, VectorDataViewType type)
    {
        var schema = SchemaDefinition.Create(typeof(Row));
        (schema[0].ColumnName, schema[0].ColumnType) = (column, type);
        return _ml.Data.LoadFromEnumerable<Row>([], schema);
    }

    private sealed record Row(float[] Values);
}
