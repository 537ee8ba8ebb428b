namespace ScaCsp.Cli;

/// <summary>What the page shows of a training.</summary>
internal static class VerdictView
{
    public static object Of(ControlResult result, string modelPath, Job job)
    {
        CommandReport report = result.Report;
        bool isSound = result.BeatsChance && result.Verdict.Against.Count == 0;
        (string Value, string Name)[] figures =
        [
            (
                Invariant($"{100 * result.HitShare:0}%"),
                Invariant($"of {report.Trials} efforts hit; random commands hit {100 * result.RandomHits:0}%")
            ),
            (Invariant($"{report.FalseCommandsPerMinute:0.0}"), "false commands a minute at rest"),
            ($"{report.WrongCommands}", "wrong commands"),
            (report.TimeToCommand is { } delay ? Invariant($"{delay:0.0} s") : "–", "from cue to command"),
        ];
        return new
        {
            Title = result.Verdict.Outcome switch
            {
                VerdictOutcome.Effect => isSound ? "There is control" : "There is control, but its cause is in doubt",
                VerdictOutcome.NoEffect => "There is no control yet",
                _ => "These runs cannot tell",
            },
            BeatsChance = isSound,
            Text = job.Word(result.Verdict.Statement)
                + (isSound && result.IsUsable ? "" : $" {job.Word(result.Verdict.NextStep)}"),
            Figures = figures.Select(figure => new { figure.Value, figure.Name }),
            Findings = job.JsonOf(result.Findings),
            Model = modelPath,
        };
    }
}
