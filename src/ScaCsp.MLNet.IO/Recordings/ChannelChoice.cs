namespace ScaCsp.MLNet.IO;

/// <summary>Which of a file's signals become the channels of its recording. They all share one sample rate.</summary>
internal sealed class ChannelChoice
{
    private readonly IReadOnlyList<Signal> _signals;
    private readonly ChannelKind[] _kinds;

    public ChannelChoice(InputFile file, IReadOnlyList<Signal> signals, ReadOptions options)
    {
        _kinds = ChannelClassifier.Classify(signals);
        _signals = signals = UnderWantedNames(signals, options.Channels);
        int[] usable = [.. Enumerable.Range(0, signals.Count).Where(index => signals[index].LeftOutBecause is null)];
        if (usable.Length == 0)
            throw file.Error($"there is no signal to read.{Wording.LeftOut(Unusable)} Choose the file that holds the EEG.")
                .As(ReadProblem.NotARecording);
        int[]? named = Named(file.Path, usable, options);
        Indices = named ?? AtTheEegRate(usable);
        Rate = signals[Indices[0]].Rate;
        LeftOut =
        [
            .. Enumerable
                .Range(0, signals.Count)
                .Except(Indices)
                .Select(index => signals[index])
                .Select(signal => new LeftOutChannel(
                    signal.Name,
                    signal.LeftOutBecause
                        ?? (named is null ? Invariant($"sampled at {signal.Rate} Hz, not {Rate} Hz") : "not asked for")
                )
                {
                    IsRoutine = signal.IsRoutine,
                }),
        ];
    }

    public int[] Indices { get; }

    public double Rate { get; }

    public IReadOnlyList<LeftOutChannel> LeftOut { get; }

    private IEnumerable<LeftOutChannel> Unusable =>
        _signals
            .Where(signal => signal.LeftOutBecause is not null)
            .Select(signal => new LeftOutChannel(signal.Name, signal.LeftOutBecause!));

    /// <summary>Finds channels by name; a failure names the file and what was left out of it.</summary>
    public static int[] Match(
        string path,
        IReadOnlyList<string> wanted,
        IReadOnlyList<string> available,
        IEnumerable<LeftOutChannel> leftOut
    )
    {
        try
        {
            return ChannelMatcher.Match(wanted, available);
        }
        catch (ArgumentException missing)
        {
            throw new ArgumentException($"{path}: {missing.Message}{Wording.LeftOut(leftOut)}", missing);
        }
    }

    public static bool HasAll(IEnumerable<string> wanted, IEnumerable<string> available) =>
        !ChannelMatcher.Find([.. wanted.DistinctBy(ChannelMatcher.Normalize)], [.. available]).Contains(-1);

    /// <summary>The chosen channels, given their values in the order of <see cref="Indices"/>.</summary>
    public RecordingChannel[] ToChannels(IReadOnlyList<Memory<float>> values) =>
        [
            .. Indices.Select(
                (index, position) =>
                {
                    Signal signal = _signals[index];
                    string unit =
                        Units.IsVoltage(signal.Unit) ? Units.Microvolts
                        : Units.IsUnknown(signal.Unit) ? ""
                        : signal.Unit;
                    return new RecordingChannel(signal.Name, unit, _kinds[index], values[position])
                    {
                        Number = index + 1,
                        IsRoutine = signal.IsRoutine || ChannelNames.Bookkeeping().IsMatch(signal.Name),
                    };
                }
            ),
        ];

    private static IReadOnlyList<Signal> UnderWantedNames(IReadOnlyList<Signal> signals, IReadOnlyList<string>? wanted) =>
        wanted is null
            ? signals
            :
            [
                .. signals.Select(signal =>
                    signal.Alias is { } alias && HasAll([alias], wanted) ? signal with { Name = alias } : signal
                ),
            ];

    private int[]? Named(string path, int[] usable, ReadOptions options)
    {
        string[] names = [.. usable.Select(index => _signals[index].Name)];
        if (options.Channels is not { } wanted || (options.ChannelsMayBeMissing && !HasAll(wanted, names)))
            return null;
        int[] indices = [.. Match(path, wanted, names, Unusable).Select(position => usable[position])];
        Signal first = _signals[indices[0]];
        if (indices.Select(index => _signals[index]).FirstOrDefault(signal => signal.Rate != first.Rate) is { } other)
        {
            throw new ArgumentException(
                Invariant($"{path}: channel {first.Name} is sampled at {first.Rate} Hz ")
                    + Invariant($"and {other.Name} at {other.Rate} Hz. Choose channels that share a rate.")
            );
        }
        return indices;
    }

    private int[] AtTheEegRate(int[] usable) =>
        [
            .. usable
                .GroupBy(index => _signals[index].Rate)
                .MaxBy(group => (group.Count(index => _kinds[index] == ChannelKind.Eeg), group.Key))!,
        ];
}
