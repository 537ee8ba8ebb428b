using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.IO;

/// <summary>Works out from their paths whose the files of a folder are.</summary>
internal static partial class PeopleFinder
{
    /// <summary>The files by person and day. Those that are nobody's are left out with a warning.</summary>
    public static StudyFile[] Find(Journal journal, string folder, TrialOptions options)
    {
        if (File.Exists(folder))
            throw new ArgumentException($"{folder}: this is a file. Name the folder that holds everyone's recordings.");
        return Sort(journal, folder, [.. RecordingFolder.Files(folder)], options);
    }

    public static StudyFile[] Sort(Journal journal, string folder, string[] paths, TrialOptions options)
    {
        Place[] places = Place.OfAll(folder, paths, classIsFolder: options.ClassFrom == ClassSource.Folder);
        bool Suffices(string?[] people, int fewest) =>
            2 * people.Count(person => person is not null) > people.Length
            && people.OfType<string>().Distinct().Count() >= fewest;
        var (people, source) =
            Stated(places) is var stated && Suffices(stated, 1) ? (stated, "what their paths state")
            : places.Select(place => place.Owner).ToArray() is var owners && Suffices(owners, 2) ? (owners, "their subfolders")
            : ByFirstWord(places, options) is var words && Suffices(words, 2) ? (words, "the first word in which names differ")
            : AreDays(places)
                ? (
                    [.. places.Select(_ => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))))],
                    "their paths, which differ only by day"
                )
            : throw new ArgumentException(
                $"{folder}: the paths of its {Wording.Count(paths.Length, "recording")} do not tell people apart. Give each "
                    + "person a subfolder, or start each file's name with theirs, as in alice_run1.edf or sub-01_run1.edf."
            );

        StudyFile[] files =
        [
            .. places
                .Zip(people)
                .Where(file => file.Second is not null)
                .Select(file => new StudyFile(file.First.Path, file.Second!, Days.Of(file.First.Relative) ?? file.First.Within))
                .OrderBy(file => Days.NaturalKey(file.Person), StringComparer.Ordinal)
                .ThenBy(file => Days.OrderKey(file.Day ?? ""), StringComparer.Ordinal)
                .ThenBy(file => Days.OrderKey(Path.GetFileName(file.Path)), StringComparer.Ordinal),
        ];
        if (people != stated)
        {
            var counts = files.CountBy(file => file.Person).Select(own => $"{own.Key} ({Wording.Count(own.Value, "file")})");
            journal.Report(
                StudyFindings.People.Create($"The files were sorted into people by {source}: {PlainText.List(counts)}.")
            );
        }
        if (files.Length < paths.Length)
            journal.Report(
                StudyFindings.NoPerson.Create(
                    $"Left out, as no person's: {PlainText.List(paths.Except(files.Select(file => file.Path)))}."
                )
            );
        return files;
    }

    private static bool AreDays(Place[] places) =>
        places.Select(place => Days.Of(place.Relative)).Distinct().ToArray() is { Length: > 1 } days
        && !days.Contains(null);

    // Recording programs start every person as sub-P001. Then the same name stands in several people's folders.
    private static string?[] Stated(Place[] places)
    {
        var files = places.Select(place => (place.Owner, place.Name, Person: PersonNames.Stated(place.Relative))).ToArray();
        bool areNamesakes = files
            .Where(file => file is { Owner: not null, Person: not null })
            .GroupBy(file => (file.Person, file.Name), file => file.Owner)
            .Any(owners => owners.Distinct().Count() > 1 && owners.Any(owner => PersonNames.Stated(owner!) is null));
        return [.. files.Select(file => areNamesakes && file.Person is not null ? $"{file.Owner}/{file.Person}" : file.Person)];
    }

    private static string?[] ByFirstWord(Place[] places, TrialOptions options)
    {
        IEnumerable<string> classes = [.. options.Classes ?? [], .. options.Events?.Keys ?? [], .. options.Events?.Values ?? []];
        string[][] names =
        [
            .. places.Select(place =>
                Words(NoPersons().Replace(Days.RemoveFrom(place.Name), " ")).Except(classes.SelectMany(Words)).ToArray()
            ),
        ];
        HashSet<string> shared = [.. names.FirstOrDefault([]).Where(word => names.All(name => name.Contains(word)))];
        return [.. names.Select(name => name.FirstOrDefault(word => !shared.Contains(word)))];
    }

    private static IEnumerable<string> Words(string name) => Word().Matches(name).Select(word => word.Value.ToLowerInvariant());

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}]+")]
    private static partial Regex Word();

    // The number of a run, and time stamps.
    [GeneratedRegex(
        "(?<![a-z])(run|r|block|trial|rec|recording|part|take|file)[-_ ]?[0-9]+|(?<![a-z0-9])[0-9]{5,}"
            + "|(?<![0-9])[0-9]{2}[-.:][0-9]{2}[-.:][0-9]{2}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NoPersons();

    /// <summary>A file, with those of its subfolders that are no day, no class and not the same for all.</summary>
    private sealed record Place(string Path, string Relative, string[] Folders)
    {
        public string Name => System.IO.Path.GetFileName(Path).Split('.')[0];

        /// <summary>The outermost folder.</summary>
        public string? Owner => Folders.FirstOrDefault();

        /// <summary>The folder inside that, unless it is a person or just the kind of data.</summary>
        public string? Within => Folders.Skip(1).FirstOrDefault(name => PersonNames.Stated(name) is null && name != "eeg");

        public static Place[] OfAll(string folder, string[] paths, bool classIsFolder)
        {
            string[] relative = [.. paths.Select(path => System.IO.Path.GetRelativePath(folder, path))];
            string[][] folders =
            [
                .. relative.Select(path =>
                    path.Split(System.IO.Path.DirectorySeparatorChar)
                        .SkipLast(classIsFolder ? 2 : 1)
                        .Where(name => !Days.IsOnlyADay(name))
                        .ToArray()
                ),
            ];
            // A word that stands beside every date is no person.
            if (
                folders.All(own => own.Length > 0 && Days.Of(own[0]) is not null)
                && folders.DistinctBy(own => Days.RemoveFrom(own[0])).Count() == 1
            )
                folders = [.. folders.Select(own => own[1..])];
            string[][] nested = [.. folders.Where(own => own.Length > 0)];
            int shared = nested
                .FirstOrDefault([])
                .TakeWhile((name, depth) => nested.All(own => own.ElementAtOrDefault(depth) == name))
                .Count();
            return [.. paths.Select((path, index) => new Place(path, relative[index], [.. folders[index].Skip(shared)]))];
        }
    }
}
