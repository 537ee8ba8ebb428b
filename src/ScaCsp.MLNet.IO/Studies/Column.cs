namespace ScaCsp.MLNet.IO;

/// <summary>A method, run as the study's options say or as one of its variants.</summary>
internal sealed record Column(string Method, StudyVariant? Variant)
{
    public Method Definition => new DecodingMethod(Method).Definition;

    public string Name =>
        Variant switch
        {
            null => Method,
            StudyVariant.Align => $"{Method}:align",
            StudyVariant.AlignOnline => $"{Method}:align-online",
            _ => $"{Method}:prior",
        };

    /// <summary>The columns for these trials, whose classes and number decide what the paper's table has.</summary>
    public static Column[] Of(Experiment experiment, StudyOptions options) =>
        Of(
            options.Evaluation.Methods.SelectMany(name =>
                name == MethodOptions.Paper ? DecodingMethod.OfPaper(experiment.TrainingRows).Select(own => own.Name) : [name]
            ),
            options
        );

    public static Column[] Of(IEnumerable<string> methods, StudyOptions options) =>
        [
            .. methods
                .Select(name => new DecodingMethod(name).Definition)
                .SelectMany(method =>
                    options
                        .Also.Where(variant => variant != StudyVariant.Prior || method.TakesPrior)
                        .Select(variant => new Column(method.Name, variant))
                        .Prepend(new Column(method.Name, null))
                )
                .Distinct(),
        ];

    public static ArgumentException NoSuchBaseline(string baseline, IEnumerable<string> names) =>
        Errors.Argument(
            $"{Setting.Of(nameof(StudyOptions.Baseline))} is {Wording.Quote(baseline)}, which the study does not run. "
                + $"Choose one of {Wording.List(names)}."
        );

    public EvaluationOptions Settings(EvaluationOptions common) =>
        common with
        {
            Prior = Definition.TakesPrior ? common.Prior : null,
            Methods = [Method],
            Alignment = Variant switch
            {
                StudyVariant.Align => AlignmentMode.Batch,
                StudyVariant.AlignOnline => AlignmentMode.Online,
                StudyVariant.Prior => common.Alignment ?? AlignmentMode.Batch,
                _ => common.Alignment,
            },
        };
}
