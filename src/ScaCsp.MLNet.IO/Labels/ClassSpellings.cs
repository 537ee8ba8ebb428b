namespace ScaCsp.MLNet.IO;

/// <summary>Makes one class of labels that differ only in case or Unicode form.</summary>
internal static class ClassSpellings
{
    /// <summary>Gives each class its commonest spelling, unless the options name several of them.</summary>
    public static void Unify(IReadOnlyList<Trial> trials, TrialOptions options, List<Finding> findings)
    {
        string[] named = [.. options.Events?.Values ?? [], .. options.Classes ?? []];
        foreach (var same in trials.ClassSizes().GroupBy(size => Spelling.Key(size.Key)).ToArray())
        {
            string[] spellings = [.. same.OrderByDescending(size => size.Value).Select(size => size.Key)];
            if (spellings.Length == 1 || spellings.Intersect(named).Count() > 1)
                continue;
            Adopt(trials, [spellings[0]]);
            if (spellings.DistinctBy(Spelling.Decomposed).Count() > 1)
            {
                findings.Add(
                    TrialFindings.Spellings.Create(
                        $"{Wording.List(spellings.Select(name => Wording.Quote(name)))} are taken as one class. "
                            + $"To keep them apart, name each{Setting.With(nameof(TrialOptions.Classes))}."
                    )
                );
            }
        }
    }

    /// <summary>Spells the trials' classes as the given ones, such as a model's, are spelt.</summary>
    public static TrialSet SpeltAs(this TrialSet set, IEnumerable<string> classes)
    {
        Adopt(set.Trials, classes);
        return set;
    }

    private static void Adopt(IReadOnlyList<Trial> trials, IEnumerable<string> classes)
    {
        ILookup<string, string> known = classes.Distinct().ToLookup(Spelling.Key);
        foreach (Trial trial in trials)
        {
            if (trial.Label is { } label && known[Spelling.Key(label)].ToArray() is [var spelling])
                trial.Label = spelling;
        }
    }
}
