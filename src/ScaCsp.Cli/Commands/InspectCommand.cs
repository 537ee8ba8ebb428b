using System.CommandLine;
using System.IO.Compression;

namespace ScaCsp.Cli;

/// <summary><c>scacsp inspect</c>.</summary>
internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string?> _file = new("FILE")
    {
        Description = "A recording, an archive of trials, a folder or a model.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<bool> _lsl = new("--lsl")
    {
        Description = "List the streams of Lab Streaming Layer, in place of a file.",
    };
    private readonly ReadFlags _flags = new();

    public InspectCommand()
        : base("inspect", "Show what a recording, an archive of trials, a folder or a model holds.") =>
        Take([_file], [.. _flags.All, _lsl, AsJson]);

    public override string[] Examples => ["run1.edf", "session.csv --rate 250 --json", "recordings", "model.zip", "--lsl"];

    public override void Run(ParseResult line, Job job)
    {
        string? path = line.GetValue(_file);
        if (line.GetValue(_lsl) == path is not null)
            throw new ArgumentException("Give a FILE or --lsl, and not both. See scacsp inspect --help.");
        TrialOptions options = _flags.Read(line);
        Contents contents =
            path is null ? Contents.Of(LslStreamInfo.FindAll())
            : Directory.Exists(path) ? Folder(job, path, options)
            : Read(job, InputFiles.One(path), options);
        if (line.GetValue(AsJson))
        {
            job.PrintJson(contents.Json);
            return;
        }
        job.Print(contents.Lines);
        foreach (TextTable table in contents.Tables.Where(table => table.Rows.Any()))
            job.Print(table);
    }

    /// <summary>A file that cannot be read is listed with the reason, so that it does not hide the others.</summary>
    private static Contents Folder(Job job, string folder, TrialOptions options)
    {
        IReadOnlyList<string> files = RecordingFolder.Files(folder);
        EventsSources.CheckCount(options.EventsFiles!.Count, files.Count);
        (string Path, Contents Contents) Entry(string path, int index)
        {
            try
            {
                return (path, Read(job, path, options with { EventsFiles = [.. options.EventsFiles.Skip(index).Take(1)] }));
            }
            catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
            {
                string reason = FlagNames.In(Notice.Of(error), job.Command).Replace($"{path}: ", "", StringComparison.Ordinal);
                return (path, new Contents([], [], new { Error = reason }) { Summary = $"not read: {reason}" });
            }
        }
        return Contents.Of(folder, [.. files.Select(Entry)]);
    }

    private static Contents Read(Job job, string path, TrialOptions options)
    {
        job.Progress($"Reading {path}");
        if (IsModel(path))
            return Contents.Of(job.LoadModel(path));
        EventsSources.CheckCount(options.EventsFiles!.Count, 1);
        var reading = new ReadOptions { SampleRate = options.SampleRate, LabelColumn = options.LabelColumn };
        reading.Validate();
        using var file = InputFile.Open(path, job.Cancellation);
        if (
            FormatList.Read(file, reading).Recording?.WithSideFiles(options.EventsFiles.SingleOrDefault(), job.Cancellation) is
            { } recording
        )
        {
            job.Report(recording.Findings);
            return Contents.Of(recording);
        }
        TrialSet trials = TrialSet.Load([path], options with { KeepUnlabelled = true }, job.Cancellation);
        job.Report(trials.Findings);
        return Contents.Of(trials, file.Extension);
    }

    // Archives and models are both zips, and either may have any name.
    private static bool IsModel(string path)
    {
        try
        {
            using FileStream file = FileIdentity.Open(path);
            if (file.CanSeek && file.ReadByte() == 'P' && file.ReadByte() == 'K')
            {
                using var zip = new ZipArchive(file);
                return !zip.Entries.Any(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal));
            }
        }
        catch (InvalidDataException)
        {
            // The reader that the name calls for will say what is wrong.
        }
        return path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
    }
}
