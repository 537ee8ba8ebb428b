using System.Reflection;

namespace ScaCsp.MLNet.IO;

/// <summary>Keeps one piece of a study from ending the rest.</summary>
internal static class Attempt
{
    /// <summary>Does the work, and gives its error; null if it had none.</summary>
    public static Notice? ErrorOf(Journal journal, Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception error) when (error is not OutOfMemoryException && !journal.Cancellation.IsCancellationRequested)
        {
            // ML.NET wraps what a cursor throws.
            while (error is TargetInvocationException or InvalidOperationException && error.InnerException is { } cause)
                error = cause;
            return Notice.Of(error);
        }
    }
}
