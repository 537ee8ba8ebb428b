using Microsoft.ML.Data;
using ScaCsp.MLNet;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Views;

namespace Microsoft.ML;

/// <summary>Honest probabilities for a pipeline built by hand.</summary>
public static class CalibrationExtensions
{
    /// <summary>
    /// The same pipeline, with its scores scaled to suit those that inner folds held out. Each fold refits every step,
    /// filters included, so fitting takes 6 to 16 times as long. The predicted classes do not change. Scores that were no
    /// probabilities become some.
    /// </summary>
    /// <param name="pipeline">All steps that see labels, with a binary or multi-class trainer.</param>
    /// <param name="ml">The ML.NET context.</param>
    /// <param name="labelColumnName">The column that the trainer learns.</param>
    /// <param name="groupColumnName">Rows that share a value in this column, if the data has it, stay in one fold.</param>
    /// <param name="seed">Seeds the folds.</param>
    public static IEstimator<TransformerChain<ITransformer>> WithCalibration(
        this IEstimator<ITransformer> pipeline,
        MLContext ml,
        string labelColumnName = "Label",
        string groupColumnName = "Group",
        int seed = 0
    )
    {
        ArgumentNullException.ThrowIfNull(pipeline);
        ArgumentNullException.ThrowIfNull(ml);
        return new Calibrated(ml, pipeline, labelColumnName, groupColumnName, seed);
    }

    private sealed class Calibrated(MLContext ml, IEstimator<ITransformer> pipeline, string label, string group, int seed)
        : IEstimator<TransformerChain<ITransformer>>
    {
        public SchemaShape GetOutputSchema(SchemaShape inputSchema)
        {
            SchemaShape shape = pipeline.GetOutputSchema(inputSchema);
            bool isBinary = shape.Require("Score").Kind == SchemaShape.Column.VectorKind.Scalar;
            return isBinary ? shape.With(Array.FindAll(Shapes.BinaryOutputs(), column => column.Name == "Probability")) : shape;
        }

        public TransformerChain<ITransformer> Fit(IDataView input)
        {
            ITransformer model = pipeline.Fit(input);
            var classifier = new Classifier(model);
            // The label may be made inside the pipeline.
            IDataView scored = model.Transform(input);
            string[] names = new LabelColumn(scored.Schema, label).ReadNames(scored),
                classes = [.. names.Distinct().Where(name => name.Length > 0)];
            int[] labels = [.. names.Select(name => Array.IndexOf(classes, name))];
            Matrix ScoresOf(int[] training, int[] held) =>
                new Classifier(pipeline.Fit(RowKeys.Where(ml, input, training.Select(own => own >= 0))))
                    .Score(ml, input, held, labels.Length, classes);
            double factor = Sharpness.Find(labels, Groups.Read(scored, labels.Length, group), ScoresOf, new InnerFolds(seed));
            return classifier.Sharpened(ml, input, label, factor);
        }
    }
}
