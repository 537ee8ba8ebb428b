using System.CommandLine;
using System.Text.Json;

namespace ScaCsp.Cli;

/// <summary>The flag that sets each of the libraries' options: <c>LabelColumn</c> is <c>--label-column</c>.</summary>
internal static class FlagNames
{
    private static readonly Dictionary<string, string> Irregular = new()
    {
        [nameof(TrialOptions.SampleRate)] = "--rate",
        [nameof(TrialOptions.LabelFiles)] = "--labels",
        [nameof(TrialOptions.EventsFiles)] = "--events-file",
        [nameof(TrialOptions.WindowStart)] = "--window",
        [nameof(TrialOptions.WindowEnd)] = "--window",
        ["Methods"] = "--method",
        ["TestFiles"] = "--test",
    };

    /// <summary>A notice in terms of flags. One that the command does not have is not advised.</summary>
    public static string In(Notice notice, Command? command) =>
        notice.Reword((option, value) =>
        {
            var (flag, argument) = Of(option, value);
            return command?.Options.Any(own => own.Name == flag) == false ? null : $"{flag} {argument}".TrimEnd();
        });

    private static (string Flag, string? Argument) Of(string option, string? value) =>
        option == nameof(DecodingMethod.Alignment)
            ? (value == nameof(AlignmentMode.Online) ? "--align-online" : "--align", null)
            : (Irregular.GetValueOrDefault(option) ?? $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(option)}", value);
}
