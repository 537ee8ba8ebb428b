using Microsoft.ML.Runtime;

namespace ScaCsp.MLNet;

/// <summary>Findings as ML.NET's log and the lists of warnings take them.</summary>
internal static class FindingExtensions
{
    public static IReadOnlyList<Notice> Warnings(this IEnumerable<Finding> findings) =>
        [.. findings.Where(finding => finding.Severity == FindingSeverity.Warning).Select(finding => finding.Notice)];

    /// <summary>Writes to <c>MLContext.Log</c>.</summary>
    public static void Report(this IHostEnvironment host, Finding finding)
    {
        using IChannel channel = host.Start("ScaCsp");
        if (finding.Severity == FindingSeverity.Warning)
            channel.Warning(MessageSensitivity.Schema, finding.ToString());
        else
            channel.Info(MessageSensitivity.Schema, finding.ToString());
    }
}
