namespace ScaCsp.MLNet.IO;

/// <summary>Keeps a folder of 400 files from giving the same warning 400 times.</summary>
internal static class RepeatedWarnings
{
    private const int MostRepeats = 3;

    /// <summary>Warnings that differ only in the file that they start with become one, if there are more than a few.</summary>
    public static Notice[] Fold(IEnumerable<Notice> warnings) =>
        [
            .. warnings
                .GroupBy(warning => warning.Message.Split(": ", 2)[^1])
                .SelectMany(same =>
                    same.Count() <= MostRepeats
                        ? same.AsEnumerable()
                        : [(Notice)$"{same.First()} The same holds for {same.Count() - 1} more files."]
                ),
        ];
}
