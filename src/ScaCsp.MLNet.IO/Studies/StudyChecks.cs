namespace ScaCsp.MLNet.IO;

/// <summary>What can be refused before any file is read.</summary>
internal static class StudyChecks
{
    public static void Check(Journal journal, StudyFile[] files, StudyOptions options)
    {
        CheckFiles(files, options);
        CheckMethods(options);
        if (options is { Protocol: not StudyProtocol.Within, Evaluation: not { Folds: null, FoldBy: null } })
        {
            throw Errors.Argument(
                $"{Setting.Of(nameof(EvaluationOptions.Folds))} and {Setting.Of(nameof(EvaluationOptions.FoldBy))} are for "
                    + $"cross-validation within a person, and {Setting.Of(nameof(options.Protocol))} asks for another split."
            );
        }
        if (options.Protocol == StudyProtocol.People && options.Experiment.DropArtifacts)
        {
            throw Errors.Argument(
                $"{Setting.Of(nameof(ExperimentOptions.DropArtifacts))} compares a person's trials with each other, "
                    + $"so it cannot be used when people are pooled. Leave it out."
            );
        }
        if (options.Evaluation.Permutations > 0 && (options.Pairs || options.Protocol == StudyProtocol.People))
        {
            throw Errors.Argument(
                $"{Setting.Of(nameof(EvaluationOptions.Permutations))} tests one model of one person, "
                    + $"not a mean over pairs or a model of other people. Leave it out."
            );
        }
        if (options.Protocol == StudyProtocol.Within && files.GroupBy(file => file.Person, file => file.Day).All(HasSeveral))
        {
            journal.Report(
                StudyFindings.DaysPooled.Create(
                    $"Each person's days are pooled. To score a new day, which is harder, "
                        + $"use {Setting.Of(nameof(options.Protocol), "days", "the protocol Days")}."
                )
            );
        }
    }

    private static bool HasSeveral(IEnumerable<string?> days) => days.Distinct().Count() > 1;

    private static void CheckFiles(StudyFile[] files, StudyOptions options)
    {
        if (files.Length == 0 || files.Any(file => string.IsNullOrEmpty(file?.Path) || string.IsNullOrEmpty(file.Person)))
            throw new ArgumentException("A study needs files, each with its path and its person.");
        if (files.GroupBy(file => Path.GetFullPath(file.Path)).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new ArgumentException($"{twice.First().Path}: it is listed twice, so it could be trained on and scored.");
        string[] people = [.. files.Select(file => file.Person).Distinct()];
        if (options.People is [])
            throw new ArgumentException("The list of people is empty. Give names, or no list at all.");
        if (options.People?.Except(people, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } absent)
            throw new ArgumentException($"There is no person {Wording.Quote(absent)}. The people are {Wording.List(people)}.");
        if (options.Experiment.Trials.EventsFiles is [_, ..])
        {
            throw Errors.Argument(
                $"{Setting.Of(nameof(TrialOptions.EventsFiles))} cannot be shared out among people. "
                    + $"Put each list beside its recording and name it after that, as in run1_events.tsv."
            );
        }
        ILookup<string, string> owners = files.ToLookup(file => KnownStudies.Stem(file.Path), file => file.Person);
        foreach (string labels in options.Experiment.Trials.LabelFiles ?? [])
        {
            if (owners[KnownStudies.Stem(labels)].Distinct().Count() != 1)
            {
                throw new ArgumentException(
                    $"{labels}: in a study, a label file needs the name of just one person's recording, "
                        + "as A01E.mat has for A01E.gdf."
                );
            }
        }
    }

    private static void CheckMethods(StudyOptions options)
    {
        IReadOnlyList<string> methods = options.Evaluation.Methods;
        if (methods.Count == 0)
            throw Errors.Argument($"No method is named. Give at least one{Setting.With(nameof(MethodOptions.Methods))}.");
        if (!Enum.IsDefined(options.Protocol) || !options.Also.All(Enum.IsDefined))
            throw new ArgumentException("The protocol or a variant is not one of those that are defined.");
        Column[] columns = Column.Of(methods.Where(name => name != MethodOptions.Paper), options);
        string[] names = [.. columns.Select(column => column.Name)];
        if (options.Baseline is { } baseline && !names.Contains(baseline) && !methods.Contains(MethodOptions.Paper))
            throw Column.NoSuchBaseline(baseline, names);

        bool fitsPriors = options.Also.Contains(StudyVariant.Prior);
        if ((fitsPriors || options.Evaluation.Prior is not null) && !columns.Any(column => column.Definition.TakesPrior))
        {
            throw Errors.Argument(
                $"None of these methods takes a prior. Add one that "
                    + $"does{Setting.With(nameof(MethodOptions.Methods), MethodList.ForPriors.Name)}."
            );
        }
        if (fitsPriors && options.Protocol == StudyProtocol.People)
        {
            throw Errors.Argument(
                $"When a person is left out, the model is the other people's already. In place of a prior, "
                    + $"use {Setting.Of(nameof(options.Also), "align", "the variant Align")}."
            );
        }
    }
}
