using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>A single NumPy array: a recording or one trial if it has two axes, and trials if it has three.</summary>
internal static partial class NpyFile
{
    // 9 s at 1 kHz. Without a rate, anything longer cannot be one trial, and cannot be cut either.
    private const int LongestTrial = 9000;

    public static bool IsNamed(string path) => path.EndsWith(".npy", StringComparison.OrdinalIgnoreCase);

    public static bool Recognises(InputFile file, ReadOnlySpan<byte> start) =>
        file.Extension == ".npy" || (start[0] == 0x93 && start[1..].StartsWith("NUMPY"u8));

    /// <summary>Whether an array is named as the labels of another, as y_train.npy is for X_train.npy.</summary>
    public static bool HoldsLabels(string path) => LabelsWord().IsMatch(Path.GetFileNameWithoutExtension(path)) && IsVector(path);

    public static string[] Labels(string path, CancellationToken cancellation)
    {
        using var file = InputFile.Open(path, cancellation);
        NpyArray array = Load(file);
        return array.Labels() ?? throw file.Error($"the array has the shape {array.ShapeText}. Save one label for each trial.");
    }

    public static FileContent Read(InputFile file, ReadOptions options)
    {
        NpyArray array = Load(file);
        if (array.IsText || array.Shape is not ([_, _] or [_, _, > 1]) || array.Shape.Max() < 2)
        {
            throw file.Error(
                $"it holds {(array.IsText ? "text" : "numbers")} of shape {array.ShapeText}. "
                    + "Save numbers of shape (channels, samples) or (trials, channels, samples)."
            ).As(ReadProblem.NotARecording);
        }
        if (array.Shape is [var trials, var rows, var columns])
            return WithLabelsBeside(file, new TrialArchive(array.Name, trials, rows, columns, array.Matrix).WithinLimits(file));

        // Time is the longer axis.
        var (channels, samples) = (FileLimits.CheckChannels(file, array.Shape.Min()), array.Shape.Max());
        float[] Channel(int index) => array.Line(index, isRow: array.Shape[0] == channels);
        if ((options.SampleRate ?? options.FallbackSampleRate) is { } rate)
            return AsRecording(file, options, rate, channels, Channel);
        Notice advice = $"Give the sample rate in hertz{Setting.With(nameof(ReadOptions.SampleRate))}.";
        if (samples > LongestTrial)
            throw Errors.Argument($"{file.Path}: an .npy does not state its sample rate. {advice}").As(ReadProblem.NeedsRate);
        return new TrialArchive(array.Name, 1, channels, samples, _ => [.. Enumerable.Range(0, channels).SelectMany(Channel)])
        {
            IsRaw = true,
            Findings =
            [
                ReadFindings.Unfiltered.At(
                    file.Path,
                    $"without a sample rate it gets no band-pass, which raw EEG needs. {advice}"
                ),
            ],
        };
    }

    private static Recording AsRecording(InputFile file, ReadOptions options, double rate, int channels, Func<int, float[]> read)
    {
        var recording = new RecordingBuilder(file);
        if (options.SampleRate is null)
            recording.Warn(ReadFindings.Rate, $"an .npy does not state its sample rate, so the model's {rate} Hz was assumed.");
        Signal[] signals =
        [
            .. Enumerable
                .Range(1, channels)
                .Select(number => TriggerChannel.Role(new Signal(TextDecoding.Label(number), ""), options, number)),
        ];
        var choice = new ChannelChoice(file, signals, options);
        foreach (var (index, signal) in signals.Index().Where(entry => entry.Item.LeftOutBecause == TriggerChannel.Reason))
            TriggerChannel.AddEvents(signal.Name, read(index), rate, recording);
        return recording.Build("NumPy array", rate, choice, [.. choice.Indices.Select(read)]);
    }

    private static TrialArchive WithLabelsBeside(InputFile file, TrialArchive archive)
    {
        string name = Path.GetFileNameWithoutExtension(file.Path);
        string? path = ((string[])["y", "labels", "label"])
            .Select(word => DataWord().IsMatch(name) ? DataWord().Replace(name, word, 1) : $"{name}_{word}")
            .Select(labels => SideFiles.Beside(file.Path, $"{labels}.npy"))
            .FirstOrDefault(found => found is not null);
        if (path is null)
            return archive;
        string[] found = Labels(path, file.Cancellation);
        return found.Length == archive.Count
            ? archive with
            {
                Labels = found,
            }
            : throw file.Error(
                $"it has {archive.Count} trials, but {path} has {found.Length} labels. Save trials on the first axis."
            );
    }

    private static bool IsVector(string path)
    {
        try
        {
            return new FileInfo(path).Length <= FileLimits.SideFileBytes && Labels(path, CancellationToken.None).Length > 0;
        }
        catch (RecordingFormatException)
        {
            return false;
        }
    }

    private static NpyArray Load(InputFile file) =>
        file.Length <= FileLimits.InflatedBytes
            ? new NpyArray(file, "the array", file.Read(0, file.Length, "array"))
            : throw file.Error($"it is past the limit of {FileLimits.InflatedBytes} bytes. Save it as float32, or split it.");

    [GeneratedRegex("(?<![a-z])(x|data|trials|epochs|eeg)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex DataWord();

    [GeneratedRegex("(?<![a-z])(y|labels?)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex LabelsWord();
}
