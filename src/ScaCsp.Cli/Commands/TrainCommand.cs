using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp train</c>.</summary>
internal sealed class TrainCommand : ToolCommand
{
    private readonly TrialFlags _trials = new(takesTest: false);
    private readonly MethodFlags _methods = new(takesSeveral: false);
    private readonly ControlFlags _control = new();

    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "MODEL.zip",
        Description = "The ML.NET model to write.",
        Required = true,
    };

    public TrainCommand()
        : base("train", "Fit one method to all the trials, and save the model.") =>
        Take([_trials.Files], [_output, .. _trials.All, .. _methods.All, .. _control.All]);

    public override string[] Examples =>
        [
            "run1.edf run2.edf --events T1=left,T2=right --output model.zip",
            "recordings --events 1=rest,2=left,3=right --continuous --false-commands 1 --output control.zip",
            "session.csv --rate 250 --label-column marker --method recommended --causal --output live.zip",
        ];

    public override void Run(ParseResult line, Job job)
    {
        TrialRequest trials = _trials.Read(line);
        MethodOptions request = _methods.Read(line, job);
        string output = line.GetRequiredValue(_output);
        OutputFile.Check(_output.Name, output, trials.AllFiles);

        bool drops = _methods.DropsArtifacts(line);
        ControlOptions? control = _control.Read(line, request)?.Single();
        SavedModel model = control is null
            ? Train(job, trials.LoadFor(job, request, drops), request)
            : Train(job, trials.Load(job, drops), control);
        job.WriteFile(() => model.Save(output));
        if (control is null)
            job.Print(_methods.Advice(line).Skip(1));
        job.Print($"Saved the {control?.Method ?? request.Methods[0]} model to {output}");
    }

    private static SavedModel Train(Job job, Experiment experiment, ControlOptions options)
    {
        ControlTraining training = experiment.TrainControl(options);
        ControlOutput.Print(job, experiment, training);
        return training.Model;
    }

    private static SavedModel Train(Job job, Experiment experiment, MethodOptions request)
    {
        SavedModel model = experiment.Train(request);
        string method = request.Methods[0];
        job.Print([
            .. experiment.Describe(request.Causal),
            .. experiment.DescribeArtifacts(),
            .. request.DescribeAlignment(),
            .. FittedFilters.Describe((method, model.Pipeline.FindStep<SpatialFilterTransformer>()!)),
        ]);
        return model;
    }
}
