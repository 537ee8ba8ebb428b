namespace ScaCsp.MLNet.IO;

/// <summary>What came of reading a file that may not be a recording.</summary>
/// <param name="Content">
/// What it holds. If it only lacks its rate, this is what it holds at <see cref="StandInRate"/>, which shows what else it lacks.
/// </param>
/// <param name="Error">What <see cref="FormatList.Read"/> throws for it, if anything.</param>
internal sealed record ReadAttempt(FileContent? Content, Exception? Error)
{
    public const double StandInRate = 250;

    public ReadProblem? Problem => Error is null ? null : ReadProblems.Of(Error);

    public static ReadAttempt Of(InputFile file, ReadOptions options)
    {
        try
        {
            return new(FormatList.Read(file, options), null);
        }
        catch (Exception error) when (error is IOException or ArgumentException)
        {
            if (ReadProblems.Of(error) != ReadProblem.NeedsRate || options.SampleRate is not null)
                return new(null, error);
            ReadAttempt draft = Of(file, options with { SampleRate = StandInRate });
            return draft.Error is null ? draft with { Error = error } : draft;
        }
    }
}
