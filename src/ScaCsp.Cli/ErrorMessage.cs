using System.Reflection;
using System.Text.RegularExpressions;

namespace ScaCsp.Cli;

/// <summary>Turns exceptions, which speak to programmers, into one line for users of the tool.</summary>
internal static partial class ErrorMessage
{
    // The libraries' advice, and the same in terms of flags.
    private static readonly (string Library, string Tool)[] Advice =
    [
        ("Give the sample rate in hertz", "Give the sample rate in hertz with --rate"),
        ("Give the sample rate if", "Give the sample rate with --rate if"),
        ("ame the label column", "ame the label column (--label-column)"),
        ("Name another column", "Name another column (--label-column)"),
        ("ame the events", "ame the events (--events)"),
        ("Check the event names and the window", "Check --events and --window"),
        ("Name the channels to use", "Name the channels to use (--channels)"),
        ("Give its label file", "Give its label file with --labels"),
        ("or give a label file", "or give a label file with --labels"),
        ("Give the window and the margin in seconds", "Give --window in seconds"),
        ("Lengthen the window or its margins, or lower the order", "Use longer trials, or --band none"),
        ("Choose a lower upper edge", "Choose a lower upper edge with --band"),
        ("Use fewer folds", "Use fewer --folds"),
        ("Leave the class out", "Leave the class out with --classes"),
        ("Use online alignment", "Use --align-online"),
        ("Leave alignment out", "Leave --align and --align-online out"),
        ("Give the weight as a number instead", "Use --method csp, or more trials"),
        (
            "Keep two of them, or use ScaCsp (scacsp), CspOneVersusRest (csp-ovr) or CspPairwise (csp-pw)",
            "Keep two of them with --classes, or use --method scacsp, csp-ovr or csp-pw"
        ),
    ];

    public static string Of(Exception error)
    {
        // ML.NET wraps what a cursor or a loader throws, sometimes twice.
        while (
            error is AggregateException or TargetInvocationException or InvalidOperationException
            && error.InnerException is { } cause
        )
            error = cause;
        string message = ParameterSuffix().Replace(error.Message, "").ReplaceLineEndings(" ");
        return error switch
        {
            OutOfMemoryException => "There is not enough memory. Use fewer files or --channels, or a shorter --window.",
            ArgumentException
            or InvalidOperationException
            or IOException
            or InvalidDataException
            or UnauthorizedAccessException => WithFlags(message),
            _ => $"Unexpected {error.GetType().Name}: {message}",
        };
    }

    public static string WithFlags(string message) =>
        Advice.Aggregate(message, (text, advice) => text.Replace(advice.Library, advice.Tool, StringComparison.Ordinal));

    [GeneratedRegex(@" \(Parameter '[^']*'\)(\s+Actual value was .*)?")]
    private static partial Regex ParameterSuffix();
}
