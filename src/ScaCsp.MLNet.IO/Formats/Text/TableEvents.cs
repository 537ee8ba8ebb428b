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
        IReadOnlyList<double> times = recording.Stamps;
        var epochs = clock
            .Stretches.Select(part => (part.Start, part.End, Label: labels.Throughout(part.Start, part.End)))
            .ToArray();
        if (2 * epochs.Count(epoch => times[epoch.Start] < 0 && times[epoch.End - 1] >= 0) <= epochs.Length)
            return false;
        if (epochs.Any(epoch => epoch.Label is null))
            return false;
        foreach (var (start, end, label) in epochs.Where(epoch => epoch.Label != "" && times[epoch.Start] <= 0))
        {
            int zero = Enumerable
                .Range(start, end - start)
                .MinBy(row => double.IsNaN(times[row]) ? double.MaxValue : Math.Abs(times[row]));
            recording.AddEvent(new(zero / rate, (end - zero) / rate, label!));
        }
        return true;
    }

    private bool HasLabel(SepReader.Row row) => columns.Labels.Length > 0 && !CellSplitter.Cell(row, columns.Labels[0]).IsEmpty;
}
