using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>What a file may not say about itself.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string> _rate = new("--rate")
    {
        HelpName = "HZ",
        Description = "The sample rate of a text table or .npz.",
    };

    private readonly Option<string> _labelColumn = new("--label-column")
    {
        HelpName = "NAME",
        Description = "A text table's marker or label column, by name or number from 1.",
    };

    public Option[] All => [_rate, _labelColumn];

    public TrialOptions Read(ParseResult line) =>
        new() { SampleRate = line.Number(_rate), LabelColumn = line.GetValue(_labelColumn) };
}
