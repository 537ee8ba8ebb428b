namespace ScaCsp.MLNet.IO;

// Searching folders, apart from the type that the options carry.
internal sealed partial record FoundFiles
{
    public static FoundFiles Of(IEnumerable<string> paths, TrialOptions options, CancellationToken cancellation)
    {
        var (files, candidates, passed) = (new List<string>(), new HashSet<string>(), new List<PassedFile>());
        var reading = new ReadOptions
        {
            SampleRate = options.SampleRate,
            Channels = options.Channels,
            ChannelsMayBeMissing = true,
        };
        foreach (string path in paths)
        {
            if (!Directory.Exists(path))
            {
                files.Add(path);
                continue;
            }
            string[] all = [.. RecordingFolder.Files(path)];
            passed.AddRange(all.SelectMany(Retakes));
            all = [.. all.Except(passed.Select(file => file.Path))];
            passed.AddRange(FileGroups.Strays(all, reading, cancellation));
            all = [.. all.Except(passed.Select(file => file.Path))];
            files.AddRange(all);
            candidates.UnionWith(all);
        }
        return new([.. files], candidates, [.. passed]);
    }

    /// <summary>One finding for them all.</summary>
    public static Finding Report(IReadOnlyList<PassedFile> files)
    {
        IEnumerable<string> groups = files.GroupBy(
            file => file.Reason,
            (reason, own) => $"{PlainText.List(own.Select(file => file.Path))} ({reason})"
        );
        return TrialFindings.PassedOver.Create($"Passed over {string.Join("; ", groups)}.").WithEvidence("files", files.Count);
    }

    /// <summary>LabRecorder does not overwrite run.xdf, but renames it to run_old1.xdf.</summary>
    private static IEnumerable<PassedFile> Retakes(string path) =>
        Enumerable
            .Range(1, path.EndsWith(".xdf", StringComparison.OrdinalIgnoreCase) ? int.MaxValue : 0)
            .Select(number => FormattableString.Invariant($"{path[..^4]}_old{number}{path[^4..]}"))
            .TakeWhile(File.Exists)
            .Select(old => new PassedFile(old, "an earlier take; name it if it is a whole run"));
}
