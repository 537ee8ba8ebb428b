using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Model.OnnxConverter;

namespace ScaCsp.MLNet.Interop;

/// <summary>
/// A step's output, with what the step adds to an ONNX graph. The stock <c>ConvertToOnnx</c> does not look at transformers:
/// it walks back along their data views, and drops everything before the first that is not of this kind.
/// </summary>
internal sealed class ExportableView(IDataView source, IDataView rows, Action<OnnxGraph> export) : ITransformCanSaveOnnx
{
    public DataViewSchema Schema => rows.Schema;

    public bool CanShuffle => rows.CanShuffle;

    IDataView IDataTransform.Source => source;

    public long? GetRowCount() => rows.GetRowCount();

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null) =>
        rows.GetRowCursor(columnsNeeded, rand);

    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) =>
        rows.GetRowCursorSet(columnsNeeded, n, rand);

    // Never false, which the converter takes as leave to go on without this step.
    bool ICanSaveOnnx.CanSaveOnnx(OnnxContext ctx)
    {
        bool isCutOff = false;
        for (IDataView view = source; view is IDataTransform step; view = step.Source)
        {
            if (step is ExportableView)
                return isCutOff ? throw CutOff() : true;
            isCutOff |= step is not ITransformCanSaveOnnx exportable || !exportable.CanSaveOnnx(ctx);
        }
        return true;
    }

    void ISaveAsOnnx.SaveAsOnnx(OnnxContext ctx) => export(new OnnxGraph(ctx));

    void ICanSaveModel.Save(ModelSaveContext ctx) =>
        throw new NotSupportedException("A data view is not a model. Save the transformer that made it.");

    private static InvalidOperationException CutOff() =>
        new(
            "The model cannot be exported to ONNX: it has a step that ML.NET cannot convert, such as a custom mapping, and the "
                + "graph would lack that step and all before it. Train without the step."
        );
}
