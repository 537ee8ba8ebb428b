namespace ScaCsp.MLNet.IO;

/// <summary>Holds back what is found of one person, so that it comes in order and is not repeated for everyone.</summary>
internal sealed class PersonLog : IWorkLog
{
    private readonly FindingCollector _collector = new();

    /// <summary>Passes each finding on once, with the files or the people whom it concerns.</summary>
    public static void Replay(Journal journal, IReadOnlyList<Person> people)
    {
        var found = people.SelectMany(person => person.Log._collector.Findings, (person, finding) => (person.Name, finding));
        foreach (var alike in found.GroupBy(entry => entry.finding, Finding.Alike))
        {
            string[] files = [.. alike.SelectMany(entry => entry.finding.Places)];
            string[] names = [.. alike.Select(entry => entry.Name).Distinct()];
            bool holdsForAll = names.Length == people.Count;
            journal.Report(alike.Key.At(files.Length > 0 || holdsForAll ? files : names));
        }
    }

    public void Report(Finding finding) => _collector.Add(finding);

    public void Progress(string activity) { }

    void IWorkLog.Note(Notice notice) { }

    void IWorkLog.Warn(Notice notice) { }
}
