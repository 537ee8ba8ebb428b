namespace ScaCsp.MLNet.IO;

/// <summary>Holds back what is said of one person, so that it comes in order and is not repeated for everyone.</summary>
internal sealed class PersonLog : IWorkLog
{
    private readonly List<(bool IsWarning, Notice Notice)> _entries = [];

    /// <summary>Passes each message on once, with the people whom it concerns.</summary>
    public static void Replay(Journal journal, IReadOnlyList<Person> people)
    {
        var entries = people.SelectMany(person =>
            person.Log._entries.DistinctBy(entry => entry.Notice.Message).Select(entry => (Person: person, Said: entry))
        );
        static string Gist(Person person, Notice notice) =>
            person.Files.Aggregate(notice.Message, (text, file) => text.Replace(file.Path, "", StringComparison.Ordinal));
        foreach (var alike in entries.GroupBy(entry => (entry.Said.IsWarning, Gist: Gist(entry.Person, entry.Said.Notice))))
        {
            Notice first = alike.First().Said.Notice,
                summary =
                    first.Message == alike.Key.Gist && alike.Count() < people.Count
                        ? (Notice)$"{PlainText.List(alike.Select(entry => entry.Person.Name))}: {first}"
                    : first.Message != alike.Key.Gist && alike.Count() > 1
                        ? (Notice)$"{first} The same holds for {Wording.Count(alike.Count() - 1, "more file")}."
                    : first;
            if (alike.Key.IsWarning)
                journal.Warn(summary);
            else
                journal.Note(summary);
        }
    }

    public void Progress(string activity) { }

    public void Note(Notice notice) => Add(false, notice);

    public void Warn(Notice notice) => Add(true, notice);

    private void Add(bool isWarning, Notice notice)
    {
        lock (_entries)
            _entries.Add((isWarning, notice));
    }
}
