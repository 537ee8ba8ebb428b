using System.CommandLine;
using System.IO.Compression;

namespace ScaCsp.Cli;

/// <summary><c>scacsp inspect</c>.</summary>
internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A recording, an .npz archive or a model." };
    private readonly ReadFlags _flags = new();

    public InspectCommand()
        : base("inspect", "Show what a recording, an .npz archive or a model holds.") => Take([_file], [.. _flags.All, AsJson]);

    public override string[] Examples => ["run1.edf", "session.csv --rate 250 --json", "model.zip"];

    public override void Run(ParseResult line, Job job)
    {
        string path = InputFiles.One(line.GetRequiredValue(_file));
        TrialOptions options = _flags.Read(line);
        job.Progress($"Reading {path}");
        Contents contents = KindOf(path) switch
        {
            ".npz" => Contents.Of(
                TrialLoader.Load(new Journal(job.ML, job, job.Cancellation), [path], options with { KeepUnlabelled = true })
            ),
            ".zip" => Contents.Of(job.LoadModel(path)),
            _ => Contents.Of(Read(job, path, options)),
        };
        if (line.GetValue(AsJson))
        {
            job.PrintJson(contents.Json);
            return;
        }
        job.Print(contents.Lines);
        foreach (TextTable table in contents.Tables.Where(table => table.Rows.Any()))
            job.Print(table);
    }

    private static Recording Read(Job job, string path, TrialOptions options)
    {
        var recording = Recording.Read(
            path,
            new ReadOptions { SampleRate = options.SampleRate, LabelColumn = options.LabelColumn },
            job.Cancellation
        );
        job.Warn(recording.Notices);
        return recording;
    }

    // Archives and models are both zips, and either may have any name.
    private static string KindOf(string path)
    {
        try
        {
            using FileStream file = FileIdentity.Open(path);
            if (file.CanSeek && file.ReadByte() == 'P' && file.ReadByte() == 'K')
            {
                using var zip = new ZipArchive(file);
                return zip.Entries.Any(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal)) ? ".npz" : ".zip";
            }
        }
        catch (InvalidDataException)
        {
            // The reader that the name calls for will say what is wrong.
        }
        return Path.GetExtension(path).ToLowerInvariant();
    }
}
