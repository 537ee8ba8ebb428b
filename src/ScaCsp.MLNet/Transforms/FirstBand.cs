using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Interop;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// Measures raw trials as a model's first step passes them on: in its first band, if it is a band-pass. One thread at a time.
/// </summary>
internal sealed class FirstBand
{
    private const int MostMeasured = 60,
        NoiseTrials = 2;

    private readonly TrialLayout _input;
    private readonly TrialFilter? _filter;
    private readonly float[] _window;

    public FirstBand(TrialTransformer step)
    {
        _input = step.InputLayout;
        TrialLayout output = _input;
        if (step is BandPassTransformer bandPass)
            (_filter, output) = (new TrialFilter(_input, [bandPass.Sections[0]], !bandPass.IsCausal), bandPass.OutputLayout);
        (Meter, _window) = (new WindowMeter(output), new float[output.Channels * output.RowLength]);
    }

    public WindowMeter Meter { get; }

    /// <summary>The model, with a summary of the rows that train in its first step.</summary>
    public static ITransformer Summarised(ITransformer model, IDataView training, Func<int, bool> trains)
    {
        TrialTransformer step = model.FindStep<TrialTransformer>()!;
        var column = TrialColumn.ForScoring(training.Schema, step.InputColumnName, step.InputLayout);
        return Chains.Replace(model, step, [step.With(new FirstBand(step).Summarise(() => RowsOf(training, column, trains)))]);
    }

    /// <summary>Fills <see cref="Meter"/>. False if the trial is flat or not finite.</summary>
    public bool TryMeasure(ReadOnlySpan<float> trial)
    {
        _filter?.Apply(trial, _window);
        return Meter.TryRead(_filter is null ? trial : _window);
    }

    /// <summary>Reads trials twice. Null if none is usable.</summary>
    public SignalSummary? Summarise(Func<IEnumerable<float[]>> trials)
    {
        List<float[]> sample = EvenSample(trials());
        var fingerprint = Fingerprint.For(_input, sample);
        FingerprintMark[][] marks = [.. trials().Select(trial => fingerprint.MarksOf(_input, trial))];
        var random = new Random(0);
        IEnumerable<float[]> noise = Enumerable
            .Range(0, _input.IsCovariance ? 0 : NoiseTrials)
            .Select(_ => Enumerable.Range(0, _input.ValueCount).Select(_ => random.NextSingle() - 0.5f).ToArray());
        return SignalSummary.Of(Measured(sample), Measured(noise), fingerprint, marks);
    }

    // The array is filled anew for each row.
    private static IEnumerable<float[]> RowsOf(IDataView data, TrialColumn column, Func<int, bool> isWanted)
    {
        using DataViewRowCursor cursor = data.OpenCursor([column.Column]);
        ValueGetter<VBuffer<float>> getter = cursor.GetGetter<VBuffer<float>>(column.Column);
        var (buffer, row) = (new TrialBuffer(column), new float[column.Layout.ValueCount]);
        while (cursor.MoveNext())
        {
            Cancellation.ThrowIfRequested();
            if (!isWanted((int)cursor.Position))
                continue;
            buffer.Fetch(getter, cursor.Position);
            buffer.Values.CopyTo(row);
            yield return row;
        }
        buffer.Release();
    }

    // Whenever there are too many, every other one goes and the stride doubles.
    private static List<float[]> EvenSample(IEnumerable<float[]> trials)
    {
        var (sample, stride) = (new List<float[]>(), 1);
        foreach (float[] trial in trials.Where((_, index) => index % stride == 0))
        {
            sample.Add([.. trial]);
            if (sample.Count > MostMeasured)
                (sample, stride) = ([.. sample.Where((_, place) => place % 2 == 0)], 2 * stride);
        }
        return sample;
    }

    private IEnumerable<WindowMeter> Measured(IEnumerable<float[]> trials) =>
        trials.Where(trial => TryMeasure(trial)).Select(_ => Meter);
}
