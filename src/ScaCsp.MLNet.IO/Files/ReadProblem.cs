namespace ScaCsp.MLNet.IO;

/// <summary>Why a file gave no recording.</summary>
internal enum ReadProblem
{
    /// <summary>It is meant to be a recording, but is damaged, cut off, ambiguous or too large.</summary>
    Broken,

    /// <summary>It has no bytes, or a header and no samples.</summary>
    Empty,

    /// <summary>It holds something else, such as prose, a list of events or a model.</summary>
    NotARecording,

    /// <summary>It is in a format that is known and not read. The error says how to convert it.</summary>
    Unsupported,

    /// <summary>It can be read once its sample rate is given.</summary>
    NeedsRate,

    /// <summary>The options name a channel or column that it lacks, or leave a choice open.</summary>
    Options,
}

/// <summary>Carries a <see cref="ReadProblem"/> on the public exception types.</summary>
internal static class ReadProblems
{
    private const string DataKey = "ScaCsp.ReadProblem";

    public static TError As<TError>(this TError error, ReadProblem problem)
        where TError : Exception
    {
        error.Data[DataKey] = problem;
        return error;
    }

    public static ReadProblem Of(Exception error) =>
        error.Data[DataKey] as ReadProblem? ?? (error is ArgumentException ? ReadProblem.Options : ReadProblem.Broken);
}
