using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// Maps trials for any step that aligns. The step's function is given a way to get the mean of the current row's recording,
/// whatever kind of object that is, and should ask for it only for a usable trial.
/// </summary>
internal static class AlignmentMapper
{
    /// <summary>With means from the whole data, found once. A failure is not kept, so the next cursor tries again.</summary>
    public static ColumnMapper Batch<TMean>(
        TrialTransformer step,
        DataViewSchema schema,
        TrialColumn trials,
        LabelColumn? recordings,
        Func<Dictionary<Label, TMean>> findMeans,
        Func<Func<TMean>, TrialFunction> createFunction
    )
    {
        Dictionary<Label, TMean>? found = null;
        object? gate = null;
        return new ColumnMapper(schema, step.OutputColumn, Inputs(trials, recordings), row =>
        {
            // Now, because the getter may be called while this view's source is busy.
            Dictionary<Label, TMean> means = LazyInitializer.EnsureInitialized(ref found, ref gate, findMeans);
            Func<Label?>? recording = recordings?.ReaderOn(row);
            return new AddedGetter(
                OncePerRow(step, row, trials, createFunction(() => means[recording?.Invoke() ?? default])).Get
            );
        });
    }

    /// <summary>
    /// With means that the function moves. They belong to the <see cref="AlignmentState"/> in use, or else to the cursor or
    /// engine. <c>startMean</c> is told <see cref="AlignmentState.Overlap"/>.
    /// </summary>
    public static ColumnMapper Online<TMean>(
        TrialTransformer step,
        DataViewSchema schema,
        TrialColumn trials,
        LabelColumn? recordings,
        Func<double, TMean> startMean,
        Func<Func<TMean>, TrialFunction> createFunction
    )
        where TMean : class =>
        new(schema, step.OutputColumn, Inputs(trials, recordings), row =>
        {
            var own = new AlignmentState();
            Func<Label?>? recording = recordings?.ReaderOn(row);
            TMean Mean() => (AlignmentState.InUse ?? own).MeanOf(step, recording?.Invoke() ?? default, startMean);
            var (get, update) = OncePerRow(step, row, trials, createFunction(Mean));

            // Only a cursor tells us of each row. It comes to an end, so it can afford to remember every recording.
            void OnEachRow()
            {
                own.Capacity = int.MaxValue;
                update();
            }
            return new AddedGetter(get, OnEachRow);
        })
        {
            NeedsRowOrder = true,
        };

    private static DataViewSchema.Column[] Inputs(TrialColumn trials, LabelColumn? recordings) =>
        recordings is null ? [trials.Column] : [trials.Column, recordings.Column];

    // Online, a trial must move the mean exactly once, however often it is read.
    private static (ValueGetter<VBuffer<float>> Get, Action Update) OncePerRow(
        TrialTransformer step,
        DataViewRow row,
        TrialColumn trials,
        TrialFunction function
    )
    {
        int size = ((VectorDataViewType)step.OutputColumn.Type).Size;
        ValueGetter<VBuffer<float>> compute = ColumnMapper.TrialGetter(row, trials, size, function);
        VBuffer<float> current = default;
        long position = -1;
        void Update()
        {
            if (position != row.Position)
                compute(ref current);
            position = row.Position;
        }
        void Get(ref VBuffer<float> value)
        {
            Update();
            current.CopyTo(ref value);
        }
        return (Get, Update);
    }
}
