namespace ScaCsp.MLNet.IO;

/// <summary>What the first rows of a column hold.</summary>
internal sealed class ColumnSample
{
    private readonly double[] _steps;

    public ColumnSample(TableShape shape, int column)
    {
        string[] cells = [.. shape.Rows.Select(row => TableShape.Cell(row, column)).Where(cell => cell.Length > 0)];
        double[] values = [.. cells.Select(cell => shape.Numbers.TryParse(cell, out double value) ? value : double.NaN)];
        _steps = [.. values.Zip(values.Skip(1), (before, after) => after - before).Order()];
        // The OpenBCI GUI may start with a row of zeros.
        IsUnixTime = values.Count(value => ClockFit.UnixUnit(value) is not null) > 0.9 * cells.Length && MostlyRises;
        IsTimeOfDay = cells.Count(cell => cell.Contains(':') && TimeText.Read(cell) is not null) > 0.9 * cells.Length;
        HasManyNumbers = 4 * values.Count(double.IsFinite) > cells.Length && !cells.Any(cell => char.IsLetter(cell[0]));
        First = values.FirstOrDefault(double.NaN);
    }

    public double First { get; }

    /// <summary>Whether it has numbers, maybe among some in a notation that is not read, such as (1.5), but no words.</summary>
    public bool HasManyNumbers { get; }

    public bool IsUnixTime { get; }

    public bool IsTimeOfDay { get; }

    /// <summary>Whether it seldom falls, as a counter of samples or packets, or a clock.</summary>
    public bool MostlyRises => _steps.Count(step => step >= 0) >= 0.8 * _steps.Length;

    /// <summary>Whether it goes up and down from row to row, as a signal does.</summary>
    public bool IsLively =>
        _steps.Count(step => step > 0) > _steps.Length / 4 && _steps.Count(step => step < 0) > _steps.Length / 4;

    public double MeanStep => _steps.Select(Math.Abs).DefaultIfEmpty().Average();

    /// <summary>The amount by which it rises from nearly every row to the next, as no signal does; else null.</summary>
    public double? SteadyStep =>
        _steps.Length >= 4
        && _steps[_steps.Length / 2] is > 0 and double median
        && _steps.Count(step => Math.Abs(step - median) <= 0.3 * median) >= 0.95 * _steps.Length
            ? median
            : null;
}
