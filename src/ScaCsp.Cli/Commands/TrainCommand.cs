using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp train</c>.</summary>
internal sealed class TrainCommand : ToolCommand
{
    private readonly TrialFlags _trials = new(takesTest: false);
    private readonly MethodFlags _methods = new(takesSeveral: false);

    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "MODEL.zip",
        Description = "The ML.NET model to write.",
        Required = true,
    };

    public TrainCommand()
        : base("train", "Fit one method to all the trials, and save the model.") =>
        Take([_trials.Files], [_output, .. _trials.All, .. _methods.All]);

    public override string[] Examples =>
        [
            "run1.edf run2.edf --events T1=left,T2=right --output model.zip",
            "session.csv --rate 250 --label-column marker --method recommended --causal --output live.zip",
        ];

    public override void Run(ParseResult line, Job job)
    {
        TrialRequest trials = _trials.Read(line);
        MethodOptions request = _methods.Read(line, job);
        string output = line.GetRequiredValue(_output);
        OutputFile.Check(_output.Name, output, trials.AllFiles);

        bool drops = _methods.DropsArtifacts(line);
        Experiment experiment = request.Prior is null ? trials.Load(job, drops) : trials.LoadForPrior(job, drops);
        SavedModel model = experiment.Train(request);
        string method = request.Methods[0];
        job.Print([
            .. experiment.Describe(request.Causal),
            .. experiment.DescribeArtifacts(),
            .. AlignmentNotes.Describe(request.Alignment),
            .. FittedFilters.Describe((method, model.Pipeline.FindStep<SpatialFilterTransformer>()!)),
        ]);

        job.WriteFile(() => model.Save(output));
        job.Print($"Saved the {method} model to {output}");
    }
}
