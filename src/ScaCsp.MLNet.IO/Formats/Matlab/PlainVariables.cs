using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A variable, or a field of a struct that is one, as "eeg.x".</summary>
internal sealed record MatVariable(string Path, MatValue Value)
{
    public string Name => Path[(Path.LastIndexOf('.') + 1)..];

    public override string ToString() => $"{Wording.Quote(Path)} ({Value.ShapeText})";
}

/// <summary>Finds the signals, labels, rate and channel names among variables that people named as they liked.</summary>
internal sealed partial class PlainVariables
{
    private const int MostClasses = 32;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly InputFile _file;
    private readonly MatVariable[] _all;

    public PlainVariables(InputFile file, MatValue variables)
    {
        _file = file;
        _all =
        [
            .. variables
                .Fields.SelectMany(name =>
                    variables[name] is { Fields.Count: > 0 } parent
                        ? parent.Fields.Select(field => new MatVariable($"{name}.{field}", parent[field]))
                        : [new MatVariable(name, variables[name])]
                )
                .Select(Understood),
        ];
    }

    /// <summary>The choices that were guesses.</summary>
    public List<Finding> Findings { get; } = [];

    public double? Rate =>
        _all.Where(item => RateName().IsMatch(item.Name) && item.Value.Number is not null)
            .MinBy(item => item.Name.ToLowerInvariant() is "freq" or "rate" or "sf")
            ?.Value.Number;

    /// <summary>The cues of a continuous matrix, in samples or seconds.</summary>
    public MatVariable? Onsets =>
        _all.FirstOrDefault(item => OnsetsName().IsMatch(item.Name) && item.Value is MatNumbers { IsVector: true, Count: > 1 });

    /// <summary>Seconds from the cue to the first sample.</summary>
    public double? Start =>
        _all.FirstOrDefault(item => item.Name is "tmin")?.Value.Number is { } start && double.IsFinite(start) ? start : null;

    public string[] ChannelNames =>
        [
            .. _all.Where(item => ChannelsName().IsMatch(item.Name) && item.Value is MatCells or MatText)
                .Take(1)
                .SelectMany(item => item.Value.Labels.Take(FileLimits.Channels + 1)),
        ];

    /// <summary>The length of a vector of numbers or of texts, or the rows of a character matrix.</summary>
    public static int LabelCount(MatValue value) =>
        value switch
        {
            MatText => value.Shape[0],
            MatNumbers or MatCells when value.IsVector => value.Count,
            _ => 0,
        };

    public static bool IsMarkerName(string name) => MarkerName().IsMatch(name);

    /// <summary>The array that the labels are named after (x_train for y_train), or else the largest.</summary>
    public MatVariable Signals()
    {
        MatVariable[] arrays =
        [
            .. _all.Where(item => item.Value is MatNumbers { IsVector: false, Count: > 0, Shape.Length: 2 or 3 })
                .OrderByDescending(item => item.Value.Count),
        ];
        if (arrays.Length == 0)
        {
            throw _file
                .Error(
                    $"this MATLAB file has no array of channels and samples{(_all.Length > 0 ? $", only {List(_all)}" : "")}. "
                        + $"Save the trials as one numeric array with a label vector: save(file, 'X', 'y', 'fs')."
                )
                .As(ReadProblem.NotARecording);
        }
        // Positions, filters and the like are small beside the signals.
        arrays = [.. arrays.Where(item => item.Value.Count >= arrays[0].Value.Count / 10)];
        MatVariable chosen =
            Array.Find(arrays, array => _all.Any(item => LabelName().IsMatch(item.Name) && ArePartners(array, item)))
            ?? arrays[0];
        if (arrays.Length > 1)
        {
            string others = List(arrays.Where(item => item != chosen));
            Findings.Add(
                ReadFindings.Layout.Create(
                    $"read {chosen}, and not {others}. To use another array, save it in a file of its own."
                )
            );
        }
        return chosen;
    }

    /// <summary>The vector whose length fits, and that is named as labels are or else repeats a few values.</summary>
    public MatVariable? Labels(MatVariable signals, string? wanted, Func<int, bool> fits)
    {
        MatVariable[] vectors = [.. _all.Where(item => LabelCount(item.Value) > 1 && !ChannelsName().IsMatch(item.Name))];
        MatVariable[] named = Array.FindAll(
            vectors,
            item => wanted is null ? LabelName().IsMatch(item.Name) : item.Path == wanted || item.Name == wanted
        );
        MatVariable[] fitting = Array.FindAll(named, item => fits(LabelCount(item.Value)));
        if (named.Length == 0 && wanted is null)
            fitting = Array.FindAll(vectors, item => fits(LabelCount(item.Value)) && LooksLikeClasses(item.Value));
        if (fitting.Length > 1 && Array.FindAll(fitting, item => ArePartners(signals, item)) is [var partner])
            return partner;
        if (named.Length == 0 && fitting is [var guessed])
            Findings.Add(
                ReadFindings.EventSource.Create(
                    $"took {guessed} for the labels. If they are another variable, name it{Setting.Hint("LabelColumn")}."
                )
            );
        return fitting switch
        {
            [var only] => only,
            [] when named.Length == 0 => null,
            [] => throw _file.Error(
                $"{named[0]} does not have a label for each trial or sample of {signals}. Save one for each."
            ),
            _ => throw Errors.Argument(
                $"{_file.Path}: {List(fitting)} could each be the labels. "
                    + $"Name the variable{Setting.With(nameof(ReadOptions.LabelColumn))}."
            ),
        };
    }

    /// <summary>A list of electrodes names the channels whatever it is called, and a 1 in each row is a class.</summary>
    private static MatVariable Understood(MatVariable item)
    {
        if (!LabelName().IsMatch(item.Name))
            return item;
        if (
            item.Value is MatCells or MatText
            && item.Value.Labels.Take(FileLimits.Channels).ToArray() is var names
            && names.Distinct().Count() == names.Length
            && 2 * names.Count(IO.ChannelNames.IsElectrode) > names.Length
        )
            return item with { Path = "channels" };
        if (
            item.Value is not MatNumbers { Shape: [> 1 and int rows, > 1 and <= MostClasses and int columns] } matrix
            || !matrix.Values.All(value => value is 0 or 1)
        )
            return item;
        int[][] ones =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(row => Enumerable.Range(0, columns).Where(column => matrix.At(row + column * rows) == 1).ToArray()),
        ];
        return ones.All(row => row.Length == 1)
            ? item with
            {
                Value = new MatNumbers(
                    [rows, 1],
                    new NumberType(NumberKind.Unsigned, 1),
                    ones.Select(row => (byte)(row[0] + 1)).ToArray()
                ),
            }
            : item;
    }

    private static string List(IEnumerable<MatVariable> items) => Wording.List(items.Select(item => item.ToString()));

    private static bool ArePartners(MatVariable signals, MatVariable labels) =>
        Part().Match(signals.Path) is { Success: true } part
        && labels.Path.Contains(part.Value, StringComparison.OrdinalIgnoreCase);

    private static bool LooksLikeClasses(MatValue vector) =>
        (vector is not MatNumbers numbers || numbers.Values.All(code => double.IsInteger(code) || double.IsNaN(code)))
        && vector.Labels.Distinct().Take(MostClasses + 1).Count() is > 1 and <= MostClasses and int classes
        && 2 * classes <= LabelCount(vector);

    [GeneratedRegex("^((cue|event|trial)_?)?(onsets?|latency|latencies|pos|positions?|starts?)$", AnyCase)]
    private static partial Regex OnsetsName();

    [GeneratedRegex(
        "^(eeg_?)?(f_?s|s_?rate|s_?freq|sr|sf|rate|f_?samp(le)?|freq|(sampl(e|ing)|samp)_?(rate|freq|frequency))(_?hz)?$",
        AnyCase
    )]
    private static partial Regex RateName();

    [GeneratedRegex("^(clab|chans?|channels?|electrodes?|(ch|chan|channel|electrode)s?_?(names?|labels?))$", AnyCase)]
    private static partial Regex ChannelsName();

    [GeneratedRegex("^(y|y_?(train|test|dec).*|.*_y|.*labels?(_.*)?|class|targets?|markers?|triggers?|stim)$", AnyCase)]
    private static partial Regex LabelName();

    [GeneratedRegex("marker|trig|stim", AnyCase)]
    private static partial Regex MarkerName();

    [GeneratedRegex("train|test", AnyCase)]
    private static partial Regex Part();
}
