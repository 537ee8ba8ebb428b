namespace ScaCsp.Cli;

/// <summary>Prints the results of continuous control as text or JSON.</summary>
internal static class ControlOutput
{
    public static void Print(Job job, Experiment experiment, ControlResult[] results, bool asJson)
    {
        ControlResult best = ControlText.Best(results);
        string protocol = ControlText.Protocol(best, hasTest: experiment.Test is not null);
        if (asJson)
        {
            job.PrintJson(
                new
                {
                    Verdict = best.Verdict.ToJson(job.Word),
                    Results = results.Select(result => ControlText.JsonOf(result, job.Word)),
                    Protocol = protocol,
                }
            );
            return;
        }
        job.Print([.. best.Verdict.Lines(), ""]);
        job.Print([.. experiment.Describe(causal: true), protocol]);
        job.Print(ControlText.Table(results));
    }

    public static void Print(Job job, Experiment experiment, ControlTraining training)
    {
        job.Print([.. training.Expected.Verdict.Lines(), ""]);
        job.Print(experiment.Describe(causal: true));
        job.Print($"What to expect, from replaying what was left out: {training.Expected.Report}");
        job.Print($"Threshold: {training.Model.Pipeline.FindStep<ControlTransformer>()!.Threshold:0.000}, saved in the model");
    }
}
