namespace ScaCsp.MLNet.IO;

/// <summary>Chooses the events of new files to score: those that the user names, else the model's, else all.</summary>
internal static class PredictionTrials
{
    public static TrialSet Load(Journal journal, SavedModel model, string[] files, TrialOptions given, bool allEvents)
    {
        FoundFiles found = FoundFiles.Of(files, given, journal.Cancellation);
        return Choose(journal, model, found.Paths, given with { Found = found }, allEvents).SpeltAs(model.Classes);
    }

    private static TrialSet Choose(Journal journal, SavedModel model, string[] files, TrialOptions given, bool allEvents)
    {
        bool namesEvents = given is not { Events: null, Dataset: Dataset.None };
        bool namesClasses = given is not { Classes: null, LabelFiles: null or [] };
        if (allEvents && (namesEvents || namesClasses))
        {
            throw Errors.Argument(
                $"{Setting.Of("AllEvents", words: "Scoring all events")} does not go with {Setting.Of(nameof(given.Events))}, "
                    + $"{Setting.Of(nameof(given.Dataset))}, {Setting.Of(nameof(given.Classes))} "
                    + $"or {Setting.Of(nameof(given.LabelFiles))}."
            );
        }
        string? labelColumn = given.LabelColumn ?? model.Selection?.LabelColumn;
        given = given with { Layout = model.Layout, KeepUnlabelled = true, LabelColumn = labelColumn };
        given = given with { Resample = given.Resample ?? model.Selection?.Resample };
        bool wantsEvents = allEvents || namesEvents || given.EventsFiles is [_, ..] || given.LabelFiles is [_, ..];
        if (given.ClassFrom is not null || (model.Selection?.ClassFrom is not null && !wantsEvents))
            return WholeFiles(journal, model, files, given);
        // An archive has no channel names but those that its data set gives it.
        if (given.Dataset == Dataset.None && model is { Layout.WindowStart: null, Selection: { } stored })
            given = given with { Dataset = stored.Complete(given).Dataset };
        if (allEvents)
            return TrialLoader.Load(journal, files, given);
        if (namesEvents || (namesClasses && model.Selection is null))
            return Labelled(journal, files, given);
        if (model.Selection is not { } selection)
            return Everything(journal, files, given, "The model does not say which events it was trained on");

        TrialOptions remembered = selection.Complete(given);
        // Trained without flags, the model's classes are its event labels.
        if (remembered is { Events: null, Dataset: Dataset.None, Classes: null })
            remembered = remembered with { Classes = model.Classes };
        try
        {
            return Labelled(journal, files, remembered);
        }
        catch (ArgumentException) when (!namesClasses)
        {
            // What is wrong with the files themselves, such as a missing channel, fails again below.
            return (remembered is { Dataset: Dataset.PhysioNet, Events: null } ? PhysioNetCues(journal, files, given) : null)
                ?? Everything(journal, files, given, $"The files do not have the model's events ({selection.Describe()})");
        }
    }

    /// <summary>A file whose folder or name is none of the model's classes is scored without its truth.</summary>
    private static TrialSet WholeFiles(Journal journal, SavedModel model, string[] files, TrialOptions given)
    {
        IReadOnlyDictionary<string, string>? events =
            given.Events ?? (model.Selection?.ClassFrom is null ? null : model.Selection.Events);
        return TrialLoader.Load(
            journal,
            files,
            given with
            {
                ClassFrom = given.ClassFrom ?? EventSelection.ClassSources[model.Selection!.ClassFrom!],
                Events = events,
                Classes = given.Classes ?? (events is null && model.Classes.Count > 0 ? model.Classes : null),
            }
        );
    }

    private static TrialSet Labelled(Journal journal, string[] files, TrialOptions options) =>
        TrialLoader.LoadNew(
            journal,
            files,
            options with
            {
                LabelFiles = LabelPairing.Split(journal, files, [], options).Training,
            }
        );

    private static TrialSet Everything(Journal journal, string[] files, TrialOptions options, Notice reason)
    {
        TrialSet trials = TrialLoader.Load(journal, files, options);
        if (!trials.IsPreprocessed)
            journal.Report(
                TrialFindings.EventsChosen.Create($"{reason}, so every event is scored. {EventSelection.HowToChoose}")
            );
        return trials;
    }

    // A renamed file no longer tells its run, but T1 and T2 are still the cues.
    private static TrialSet? PhysioNetCues(Journal journal, string[] files, TrialOptions options)
    {
        const string Unknown = LabelPairing.UnknownClass;
        options = options with
        {
            Events = new Dictionary<string, string> { ["T1"] = Unknown, ["T2"] = Unknown },
        };
        if (!TrialLoader.Finds(journal, files, options))
            return null;
        journal.Report(
            TrialFindings.EventsChosen.Create(
                "The files' names give no PhysioNet run with the model's classes, so T1 and T2 are scored without their truth."
            )
        );
        return TrialLoader.Load(journal, files, options);
    }
}
