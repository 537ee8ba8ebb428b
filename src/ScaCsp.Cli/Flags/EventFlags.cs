using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary>Which events become trials, and of which class.</summary>
internal sealed class EventFlags
{
    private readonly ReadFlags _file = new();

    private readonly Option<string[]> _events = new("--events")
    {
        HelpName = "EVENT=CLASS,...",
        Description = "The events to use, as in T1=left,T2=right. The class ? comes from --labels.",
    };

    private readonly Option<string> _dataset = new("--dataset")
    {
        HelpName = "NAME",
        Description = "physionet or bci-iv-2a, whose event codes and channels are known.",
    };

    private readonly Option<string[]> _labels = new("--labels")
    {
        HelpName = "FILE",
        Description = "The classes of a file's unknown cues, as MATLAB or text. Repeat it for each file.",
    };

    private readonly Option<string[]> _classes = new("--classes")
    {
        HelpName = "CLASS,...",
        Description = "The classes to keep.",
    };

    private readonly Option<string> _classFrom = new("--class-from")
    {
        HelpName = "folder|name",
        Description = "Each file has one class: its folder's name, or the one of --classes in its own.",
    };

    private readonly Option<string> _resample = new("--resample")
    {
        HelpName = "HZ",
        Description = "Bring every file to this sample rate.",
    };

    private readonly Option<bool> _blocks = new("--blocks")
    {
        Description = "Cut as many windows as fit into each event's duration, and not just one.",
    };

    public Option[] All => [_events, _dataset, _labels, _classes, _classFrom, _blocks, .. _file.All, _resample];

    public TrialOptions Read(ParseResult line) =>
        _file.Read(line) with
        {
            Events = line.List(_events) is { } items ? EventMap(items) : null,
            Dataset = line.Choice(_dataset, EventSelection.Datasets) ?? Dataset.None,
            LabelFiles = InputFiles.Expand(line.GetValue(_labels)),
            Classes = line.List(_classes),
            ClassFrom = line.Choice(_classFrom, EventSelection.ClassSources),
            Blocks = line.GetValue(_blocks),
            Resample = line.Number(_resample),
        };

    private static Dictionary<string, string> EventMap(string[] items)
    {
        var map = new Dictionary<string, string>();
        foreach (string item in items)
        {
            // A name may itself start with =, and an event without a class is its own.
            int split = item.IndexOf('=', 1);
            var (name, label) = split < 0 ? (item, item) : (item[..split].TrimEnd(), item[(split + 1)..].TrimStart());
            if (label.Length == 0)
                throw new ArgumentException($"--events gives '{name}' no class. Write it as in T1=left,T2=right.");
            if (!map.TryAdd(name, label) && map[name] != label)
                throw new ArgumentException($"--events makes '{name}' both {map[name]} and {label}. Keep one.");
        }
        return map;
    }
}
