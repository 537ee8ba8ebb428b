namespace ScaCsp.MLNet.IO;

/// <summary>Turns a table's marker or label column into events: one for each run of equal cells.</summary>
internal sealed class LabelRuns(InputFile file, CellNumbers numbers)
{
    // A marker is held for a moment at most; a label lasts as long as the task does.
    private const double ShortestBlockSeconds = 1;

    private static readonly Comparer<(int Start, string Label)> ByStart = Comparer<(int Start, string Label)>.Create(
        (left, right) => left.Start.CompareTo(right.Start)
    );

    private readonly List<(int Start, string Label)> _runs = [];
    private string? _cell;
    private int _trialStart;

    public bool HasCodes => _runs.Exists(run => run.Label is not ("" or "0"));

    public string At(int row) => _runs[RunOf(row)].Label;

    /// <summary>Whether all rows from <paramref name="start"/> to before <paramref name="end"/> lie in one run.</summary>
    public bool IsOneRun(int start, int end) => RunOf(start) == RunOf(end - 1);

    public void Add(int row, ReadOnlySpan<char> cell, bool startsTrial)
    {
        if (!startsTrial && _cell is not null && cell.SequenceEqual(_cell))
            return;
        _cell = cell.ToString();
        // "none" may well be the name of a class.
        string label =
            numbers.TryParse(cell, out double code) ? TextDecoding.Label(code)
            : CellNumbers.IsMissing(cell) && !cell.Equals("none", StringComparison.OrdinalIgnoreCase) ? ""
            : CellSplitter.Text(cell);
        _trialStart = startsTrial ? row : _trialStart;
        if (!startsTrial && _runs is [.., var (start, last)] && start == row - 1 && Spelling.Key(last) == Spelling.Key(label))
            Respell(start, label);
        if (startsTrial || _runs.Count == 0 || _runs[^1].Label != label)
            _runs.Add((row, label));
        if (_runs.Count > 2 * FileLimits.Events)
            throw file.Error(
                $"the label column gives more than the limit of {FileLimits.Events} events. "
                    + $"Name another column{Setting.Hint(nameof(ReadOptions.LabelColumn))}."
            );
    }

    public void AddEvents(int rows, double rate, bool hasMarkerName, RecordingBuilder recording)
    {
        (int Start, int Length, string Label)[] runs =
        [
            .. _runs.Select(
                (run, index) => (run.Start, (index + 1 < _runs.Count ? _runs[index + 1].Start : rows) - run.Start, run.Label)
            ),
        ];
        int[] lengths = [.. runs.Where(run => run.Label is not ("" or "0")).Select(run => run.Length).Order()];
        bool isNeverIdle = runs.All(run => run.Label != "" && (run.Label != "0" || (!hasMarkerName && runs.Length == 1)));
        bool areBlocks = isNeverIdle || (lengths.Length > 0 && lengths[lengths.Length / 2] >= ShortestBlockSeconds * rate);
        // Between blank cells, a zero was put there on purpose.
        int RowsWith(string label) => runs.Where(run => run.Label == label).Sum(run => run.Length);
        bool zeroCounts = (areBlocks && !hasMarkerName) || RowsWith("") > RowsWith("0");
        foreach (var (start, length, label) in runs.Where(run => run.Label != "" && (run.Label != "0" || zeroCounts)))
        {
            foreach (string code in areBlocks ? [label] : Codes(label))
                recording.AddEvent(new(start / rate, length / rate, code) { Role = areBlocks ? EventRole.Block : EventRole.Cue });
        }
    }

    private int RunOf(int row)
    {
        int found = _runs.BinarySearch((row, ""), ByStart);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>A lone cell that is spelt another way belongs to the run that goes on after it.</summary>
    private void Respell(int row, string label)
    {
        _runs.RemoveAt(_runs.Count - 1);
        if (row == _trialStart || _runs.Count == 0 || _runs[^1].Label != label)
            _runs.Add((row, label));
    }

    /// <summary>OpenViBE joins the codes that fall on one sample with colons.</summary>
    private static string[] Codes(string label) =>
        label.Split(':') is var codes && codes.All(code => code.Length > 0 && code.All(char.IsAsciiDigit)) ? codes : [label];
}
