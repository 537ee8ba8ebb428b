using System.CommandLine;

namespace ScaCsp.Cli;

/// <summary><c>scacsp export</c>.</summary>
internal sealed class ExportCommand : ToolCommand
{
    private readonly Argument<string> _model = new("MODEL.zip") { Description = "A model from scacsp train, or saved from C#." };

    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "MODEL.onnx",
        Description = "The ONNX file to write.",
        Required = true,
    };

    public ExportCommand()
        : base("export", "Write a saved model as ONNX, for programs outside .NET.") => Take([_model], [_output]);

    public override string[] Examples => ["model.zip --output model.onnx"];

    public override void Run(ParseResult line, Job job)
    {
        string path = InputFiles.One(line.GetRequiredValue(_model)),
            output = line.GetRequiredValue(_output);
        OutputFile.Check(_output.Name, output, [path]);
        SavedModel model = job.LoadModel(path);
        job.WriteFile(() => OnnxFile.Save(job.ML, model.Pipeline, output));

        TrialLayout layout = model.Layout;
        string shape = layout.IsCovariance
            ? $"{layout.Channels} × {layout.Channels} covariances"
            : $"{layout.Channels} channels × {layout.Samples} samples, with margins of {layout.MarginBefore} before the window "
                + $"and {layout.MarginAfter} after it";
        job.Print($"Input: trials × {shape}");
        job.Print($"Output: the probabilities of {string.Join(", ", model.Classes)}");
        job.Print($"Exported the model to {output}");
    }
}
