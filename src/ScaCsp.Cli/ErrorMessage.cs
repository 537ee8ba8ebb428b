using System.CommandLine;
using System.Reflection;
using System.Text.RegularExpressions;

namespace ScaCsp.Cli;

/// <summary>Turns exceptions, which speak to programmers, into one line for users of the tool.</summary>
internal static partial class ErrorMessage
{
    public static string Of(Exception error, Command? command = null)
    {
        // ML.NET wraps what a cursor or a loader throws, sometimes twice.
        while (
            error is AggregateException or TargetInvocationException or InvalidOperationException
            && error.InnerException is { } cause
        )
            error = cause;
        string message = ParameterSuffix().Replace(FlagNames.In(Notice.Of(error), command), "").ReplaceLineEndings(" ");
        return error switch
        {
            OutOfMemoryException => "There is not enough memory. Use fewer files or --channels, or a shorter --window.",
            ArgumentException
            or InvalidOperationException
            or IOException
            or InvalidDataException
            or UnauthorizedAccessException => message,
            _ => $"Unexpected {error.GetType().Name}: {message}",
        };
    }

    [GeneratedRegex(@" \(Parameter '[^']*'\)(\s+Actual value was .*)?")]
    private static partial Regex ParameterSuffix();
}
