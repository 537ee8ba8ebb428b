namespace ScaCsp.MLNet.IO;

/// <summary>Gives the scores of held-out trials what their test against chance must know of those trials.</summary>
internal static class HeldOutScores
{
    public static DecodingMetrics Of(DecodingMetrics metrics, IReadOnlyList<Trial> trials, IEnumerable<Finding> findings)
    {
        int[] groups = TrialGroups.Numbers(trials);
        int[]? strata = LopsidedFilesCheck.Strata(trials);
        metrics = metrics.With((scored, row) => scored with { Group = groups[row], Stratum = strata?[row] ?? 0 });
        return findings.Any(finding => finding.Descriptor == ModelFindings.SeenInTraining)
            ? metrics.Untested("some of the trials are training trials too")
            : metrics;
    }
}
