using nietras.SeparatedValues;

namespace ScaCsp.MLNet.IO;

/// <summary>Gathers a table's events from the first of its label columns that has any.</summary>
internal sealed class TableEvents(InputFile file, TableShape shape, TableColumns columns)
{
    private readonly LabelRuns[] _runs = [.. columns.Labels.Select(_ => new LabelRuns(file, shape.Numbers))];
    private string _trial = "";
    private bool _lastSampleHasLabel;

    /// <summary>Whether a row without values is an event between two samples, and not a missing sample inside a block.</summary>
    public bool IsEventAlone(SepReader.Row row) => !_lastSampleHasLabel && HasLabel(row);

    public void Add(int sample, SepReader.Row row, bool isSample)
    {
        bool startsTrial = isSample && columns.TrialNumber is { } trial && !CellSplitter.Cell(row, trial).SequenceEqual(_trial);
        if (startsTrial)
            _trial = CellSplitter.Cell(row, columns.TrialNumber!.Value).ToString();
        for (int index = 0; index < _runs.Length; index++)
            _runs[index].Add(sample, CellSplitter.Cell(row, columns.Labels[index]), startsTrial);
        _lastSampleHasLabel = isSample && HasLabel(row);
    }

    public void AddTo(RecordingBuilder recording, int samples, double rate, ClockFit? clock)
    {
        if (_runs.Length == 0)
            return;
        int[] used = [.. Enumerable.Range(0, _runs.Length).Where(index => _runs[index].HasCodes)];
        int chosen = used.FirstOrDefault(),
            column = columns.Labels[chosen];
        if (used.Length > (columns.LabelIsGuess ? 0 : 1) && !columns.IsDeviceMarker(column))
        {
            recording.Warn(
                ReadFindings.EventSource,
                $"took the events from column {columns.Signals[column].Name}. "
                    + $"Name the label column{Setting.Hint(nameof(ReadOptions.LabelColumn))} to choose another."
            );
        }
        if (clock is null || !AddEpochs(recording, _runs[chosen], rate, clock))
            _runs[chosen].AddEvents(samples, rate, columns.HoldsMarkers(column), recording);
    }

    /// <summary>Where time runs through 0 in stretches of one label each, those are epochs, and 0 is their event.</summary>
    private static bool AddEpochs(RecordingBuilder recording, LabelRuns labels, double rate, ClockFit clock)
    {
        IReadOnlyList<double> times = recording.Clock.Stamps;
        double TimeOf(int row) => double.IsNaN(times[row]) ? double.PositiveInfinity : times[row];
        bool IsLabelled(int row) => labels.At(row) is not ("" or "0");
        IEnumerable<int> Rows(int start, int end) => Enumerable.Range(start, end - start);
        double FirstTime(int start, int end) => Rows(start, end).Select(TimeOf).FirstOrDefault(double.IsFinite, double.NaN);
        (int Start, int End, double First, bool IsMixed)[] epochs =
        [
            .. clock.Stretches.Select(part =>
                (part.Start, part.End, FirstTime(part.Start, part.End), !labels.IsOneRun(part.Start, part.End))
            ),
        ];
        int plain = epochs.Count(epoch => epoch.First < 0 && times[epoch.End - 1] >= 0 && !epoch.IsMixed);
        if (2 * plain <= epochs.Length || epochs.Count(epoch => epoch.IsMixed) > epochs.Count(epoch => IsLabelled(epoch.Start)))
            return false;
        foreach (var (start, end, _, _) in epochs.Where(epoch => epoch.First <= 0))
        {
            int zero = Rows(start, end).MinBy(row => Math.Abs(TimeOf(row)));
            if (labels.At(zero) is { Length: > 0 } label)
                recording.AddEvent(new(zero / rate, (end - zero) / rate, label));
        }
        if (epochs.Count(epoch => epoch.IsMixed) is > 0 and int mixed)
            recording.Warn(
                ReadFindings.EventTimes,
                $"the label changes inside {Wording.Count(mixed, "epoch")}: took the one at time 0."
            );
        return true;
    }

    private bool HasLabel(SepReader.Row row) => columns.Labels.Length > 0 && !CellSplitter.Cell(row, columns.Labels[0]).IsEmpty;
}
