using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// What a decoder learnt in use, as a step: from the band-passed window and the model's probabilities to corrected logarithms.
/// </summary>
internal sealed class LearntTransformer(ColumnNames columns, Correction correction, string[] classes)
    : TrialTransformer(columns, correction.Second.Layout)
{
    public const string Name = "Learnt";

    internal override string FormatName => Name;

    internal override DataViewSchema.DetachedColumn OutputColumn =>
        new(
            Columns.Output,
            new VectorDataViewType(NumberDataViewType.Single, classes.Length),
            LayoutAnnotations.SlotNames(classes)
        );

    public static LearntTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout)
    {
        string[] classes = reader.ReadClasses();
        AutoModel second = AutoPayload.Read(reader, layout, isAdaptive: false);
        int[] slots = [.. second.Classes.Select(_ => reader.ReadInt(0, classes.Length - 1))];
        return new(columns, new Correction(second, slots, reader.ReadNumbers(2 + slots.Length)), classes);
    }

    internal override void WriteState(ModelWriter writer)
    {
        writer.WriteList(classes, writer.Write);
        AutoPayload.Write(writer, correction.Second);
        Array.ForEach(correction.Slots, writer.Write);
        writer.WriteNumbers(correction.Weights);
    }

    private protected override ColumnMapper CreateMapper(DataViewSchema schema, TrialColumn trials, IDataView? data)
    {
        DataViewSchema.Column scores = schema.Require("Score");
        if (scores.Type is not VectorDataViewType)
            scores = schema.Require("Probability");
        return new ColumnMapper(
            schema,
            OutputColumn,
            [trials.Column, scores],
            row =>
            {
                TrialFunction readScores = ReaderOf(row, scores);
                ViewReader reader = correction.Second.CreateReader();
                Matrix covariances = reader.CreateCovariances();
                return new AddedGetter(
                    ColumnMapper.TrialGetter(
                        row,
                        trials,
                        classes.Length,
                        (window, output) =>
                        {
                            readScores(window, output);
                            if (reader.TryRead(window, covariances))
                                correction.Apply(covariances, output);
                            foreach (ref float probability in output)
                                probability = (float)Correction.Log(probability);
                        }
                    )
                );
            }
        );
    }

    private static TrialFunction ReaderOf(DataViewRow row, DataViewSchema.Column column)
    {
        if (column.Type is not VectorDataViewType)
        {
            ValueGetter<float> getProbability = row.GetGetter<float>(column);
            return (_, output) =>
            {
                getProbability(ref output[1]);
                output[0] = 1 - output[1];
            };
        }
        ValueGetter<VBuffer<float>> getScores = row.GetGetter<VBuffer<float>>(column);
        VBuffer<float> scores = default;
        return (_, output) =>
        {
            getScores(ref scores);
            scores.CopyTo(output);
        };
    }
}
