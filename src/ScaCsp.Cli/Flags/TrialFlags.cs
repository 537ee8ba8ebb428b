using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>The files to train and test on, and how their trials are cut and filtered.</summary>
internal sealed class TrialFlags(bool takesTest)
{
    private readonly EventFlags _events = new();

    private readonly Option<string[]> _test = new("--test")
    {
        HelpName = "FILE...",
        Description = "Files to test on, after training on the others.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> _channels = new("--channels")
    {
        HelpName = "NAME,...",
        Description = "The channels to use, by name or as numbers such as 2-17. Default: the first file's EEG.",
    };

    private readonly Option<string> _band = new("--band")
    {
        HelpName = "LOW-HIGH",
        Description = "The pass band in hertz, or none. Default: 7-31, and none for an .npz.",
    };

    private readonly Option<string> _window = new("--window")
    {
        HelpName = "START-END",
        Description = "Seconds after each event. Default: 0.5-2.5; the whole effort for adaptive; all of a cut trial.",
    };

    public Argument<string[]> Files { get; } =
        new("FILE")
        {
            Description = "Recordings, archives of trials, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };

    public Option[] All => [.. takesTest ? [_test] : (Option[])[], .. _events.All, _channels, _band, _window];

    public TrialRequest Read(ParseResult line)
    {
        string[] training = InputFiles.WithFolders(line.GetValue(Files));
        string[] test = takesTest ? InputFiles.WithFolders(line.GetValue(_test)) : [];
        return new TrialRequest(training, test, ReadOptions(line));
    }

    public ExperimentOptions ReadOptions(ParseResult line)
    {
        TrialOptions options = _events.Read(line) with { Channels = line.List(_channels) };
        if (line.Range(_window, "0.5-2.5") is var (start, end))
            options = options with { WindowStart = start, WindowEnd = end };
        bool isUnfiltered = string.Equals(line.GetValue(_band), "none", StringComparison.OrdinalIgnoreCase);
        return new ExperimentOptions
        {
            Trials = options,
            Band = !isUnfiltered && line.Range(_band, "7-31, or none") is var (low, high) ? new FrequencyBand(low, high) : null,
            Unfiltered = isUnfiltered,
        };
    }
}
