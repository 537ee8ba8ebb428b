using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>The names that people and programs give the columns that are not signals, in lower-case letters and digits.</summary>
internal static partial class ColumnHeadings
{
    [GeneratedRegex("^(labels?|class|classes|target|condition)(label|id|code|name|num|number|index)?$")]
    public static partial Regex LabelName();

    [GeneratedRegex(
        "^((markers?|events?|triggers?|trig|stim|stimulus|annotations?)(channel|column|id|code|type|value|valueint|[0-9])?|"
            + "sti014|status)$"
    )]
    public static partial Regex MarkerName();

    [GeneratedRegex(
        "^(ts?|(lsl|unix|elapsed|date|original)?(times?|timestamps?)|zeit|date|elapsed|(?=sec|milli))"
            + "(in)?((?<unit>s|secs?|seconds|ms|msec|millis|milliseconds|us|microseconds)|formatted|[0-9]+hz)?$"
    )]
    public static partial Regex TimeName();

    [GeneratedRegex("^(trial|epoch|block|segment)(id|no|nr|number|index)?$")]
    public static partial Regex TrialName();

    [GeneratedRegex(
        "^((samples?|row|frame|packet|package|subject|participant|patient|session|run)(id|no|nr|num|number|index|count)?|"
            + "index|idx|id|n|no|nr|count|unnamed[0-9]+|event(date|duration))$"
    )]
    public static partial Regex BookkeepingName();

    [GeneratedRegex("^(sampl(e|ing)(rate|freq|frequency)|srate|sfreq|fs)(hz)?$")]
    public static partial Regex RateName();
}
