using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>Lab Streaming Layer, in and out.</summary>
internal sealed class LslFlags
{
    private readonly Option<string> _lsl = new("--lsl")
    {
        HelpName = "NAME",
        Description = "Read a stream of Lab Streaming Layer. Without a name, the one EEG stream that there is.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _channelNames = new("--channel-names")
    {
        HelpName = "NAME,...",
        Description = "Names for the first channels of that stream, in order, where it has none or the wrong ones.",
    };

    private readonly Option<string> _out = new("--lsl-out")
    {
        HelpName = "NAME",
        Description = "Send the commands as a marker stream of this name, and the probabilities as NAME-probabilities.",
    };

    public Option[] All => [_lsl, _channelNames, _out];

    public bool IsAsked(ParseResult line) => line.Has(_lsl);

    public LslOptions Read(ParseResult line) => new() { Name = line.GetValue(_lsl), ChannelNames = line.List(_channelNames) };

    public string? OutputName(ParseResult line) => line.GetValue(_out);
}
