using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>What a file may not say about itself.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string> _rate = new("--rate")
    {
        HelpName = "HZ",
        Description = "The sample rate of a text table or NumPy file.",
    };

    private readonly Option<string> _labelColumn = new("--label-column")
    {
        HelpName = "NAME",
        Description = "The column or trigger channel that holds the events, by name or number from 1.",
    };

    private readonly Option<string[]> _eventsFiles = new("--events-file")
    {
        HelpName = "FILE",
        Description = "A table of onsets and labels. Repeat it for each recording. Default: one beside it.",
    };

    public Option[] All => [_rate, _labelColumn, _eventsFiles];

    public TrialOptions Read(ParseResult line) =>
        new()
        {
            SampleRate = line.Number(_rate),
            LabelColumn = line.GetValue(_labelColumn),
            EventsFiles = InputFiles.Expand(line.GetValue(_eventsFiles)),
        };
}
