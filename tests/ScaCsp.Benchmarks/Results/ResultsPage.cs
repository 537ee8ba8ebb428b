using System.Globalization;
using System.Text.RegularExpressions;
using static ScaCsp.Benchmarks.StudyOutput;

namespace ScaCsp.Benchmarks;

/// <summary>Runs the studies of docs/results.md, and rewrites each part between its marks: commands, then tables.</summary>
internal sealed class ResultsPage(string dataFolder)
{
    private const string Page = "docs/results.md",
        Methods = "--method scacsp,csp-ajd,tangent,auto --baseline auto",
        BciIV2a = "bci-iv-2a",
        BciIV2b = "bci-iv-2b --band 7-31 --window 0.5-2.5",
        Rest = "openbci-rest --events OVTK_GDF_Right=right,OVTK_GDF_Tongue=rest",
        PhysioNet = "physionet --classes left,right";

    private static readonly string[] TestTitles = ["Gain", "Better:worse", "p"];

    private readonly List<string> _commands = [];

    private OrderedDictionary<string, Func<string>> Parts =>
        new()
        {
            ["2a"] = () => DataSet($"{BciIV2a} --protocol days"),
            ["2b"] = () => DataSet($"{BciIV2b} --protocol days"),
            ["physionet"] = () => DataSet($"{PhysioNet} --fold-by file"),
            ["first-run"] = () =>
                Means(("", Run($"{PhysioNet} --protocol first-run --method auto --also align,prior --baseline auto"))),
            ["people"] = () =>
                Means([
                    .. new[] { ("2a, ", BciIV2a), ("2b, ", BciIV2b), ("PhysioNet, ", PhysioNet) }.Select(set =>
                        (set.Item1, Run($"{set.Item2} --protocol people --align {Methods}"))
                    ),
                ]),
            ["adaptive"] = () =>
                Means([
                    .. new[]
                    {
                        ("2b, ", "bci-iv-2b --protocol days"),
                        ("PhysioNet, ", $"{PhysioNet} --fold-by file"),
                        ("Rest, ", $"{Rest} --protocol first-half"),
                        ("Days, ", "openbci-days --band 7-31 --protocol days"),
                    }.Select(set => (set.Item1, Run($"{set.Item2} --method auto,adaptive --baseline auto"))),
                ]),
            ["control"] = () =>
                Control(
                    ("Five people, first two runs to the last two", $"{Rest} --protocol first-half"),
                    ("Five people, last two runs to the first two", $"{Rest} --protocol last-half"),
                    ("One person, day 2 to day 3", "openbci-lsl --events 1=rest,2=left,3=right --protocol days")
                ),
            ["four"] = () => Paper("four", ""),
            ["pairs"] = () => Paper("pairs", " --pairs"),
        };

    /// <summary>Rewrites the named parts, or all. Run it from the repository's root.</summary>
    public void Rewrite(string[] names)
    {
        if (names.Except(Parts.Keys).Any() || !File.Exists(Page))
            throw new ArgumentException($"Run this from above {Page}. Its parts are {string.Join(", ", Parts.Keys)}.");
        foreach (string name in names.Length > 0 ? names : [.. Parts.Keys])
        {
            _commands.Clear();
            string tables = Parts[name](),
                part = $"<!-- {name} -->\n```sh\n{string.Join('\n', _commands)}\n```\n\n{tables}\n<!-- end -->";
            var marks = new Regex($"<!-- {name} -->.*?<!-- end -->", RegexOptions.Singleline);
            string page = File.ReadAllText(Page);
            if (!marks.IsMatch(page))
                throw new InvalidOperationException($"{Page} has no marks for this part:\n{part}");
            File.WriteAllText(Page, marks.Replace(page, _ => part));
        }
    }

    private static string Markdown(string[] titles, IEnumerable<string[]> rows)
    {
        static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |\n";
        return $"{Line(titles)}|{string.Concat(titles.Select(_ => "---|"))}\n{string.Concat(rows.Select(Line))}";
    }

    private static string Means(params (string Prefix, StudyOutput Study)[] studies) =>
        Markdown(
            ["Method", "Accuracy", "95% interval", "Log-loss", "Confidence", .. TestTitles],
            studies.SelectMany(
                own => own.Study.Methods,
                (own, method) =>
                    (string[])
                        [
                            $"{own.Prefix}`{method}`",
                            Percent(own.Study.Mean(method)),
                            own.Study.Interval(method),
                            $"{own.Study.Mean(method, "logLoss"):0.000}",
                            Percent(own.Study.Mean(method, "meanConfidence")),
                            .. own.Study.Test(method),
                        ]
            )
        );

    private StudyOutput Run(string arguments)
    {
        var study = new StudyOutput(dataFolder, arguments);
        _commands.Add(study.Command);
        return study;
    }

    private string Control(params (string Title, string Arguments)[] cases) =>
        Markdown(
            ["Trained and scored", "Method", "Hits", "Random hits", "False commands a minute"],
            cases
                .Select(own => (own.Title, Study: Run($"{own.Arguments} --continuous --method scacsp,tangent,adaptive")))
                .SelectMany(
                    _ => (string[])["scacsp", "tangent", "adaptive"],
                    (own, method) =>
                        (string[])
                            [
                                own.Title,
                                $"`{method}`",
                                Percent(own.Study.Mean(method, "hits")),
                                Percent(own.Study.Mean(method, "randomHits")),
                                $"{own.Study.Mean(method, "falseCommandsPerMinute"):0.00}",
                            ]
                )
        );

    private string DataSet(string trials)
    {
        StudyOutput plain = Run($"{trials} {Methods}");
        string means = Means(
            ("", plain),
            ("Aligned ", Run($"{trials} {Methods} --align --also prior")),
            ("Online ", Run($"{trials} {Methods} --align-online"))
        );
        string people = Markdown(
            ["Unaligned", .. plain.People],
            plain.Methods.Select(method =>
                (string[])[$"`{method}`", .. plain.People.Select(person => Percent(plain.Accuracy(method, person)))]
            )
        );
        return $"{means}\n{people}";
    }

    private string Paper(string problem, string flags)
    {
        string common = $"{BciIV2a} --protocol days --method paper{flags} --baseline scacsp";
        StudyOutput variances = Run($"{common} --scale variance"),
            logarithms = Run($"{common} --scale log");
        string table = Path.Combine(AppContext.BaseDirectory, "Results", "paper.csv");
        string[][] printed = [.. File.ReadLines(table).Select(line => line.Split(','))];
        double Theirs(string method, string person) =>
            double.Parse(
                printed.Single(row => row[0] == problem && row[1] == method)[Array.IndexOf(printed[1], person)],
                CultureInfo.InvariantCulture
            ) / 100;
        string Both(string method, params IEnumerable<string> people) =>
            $"{Percent(people.Average(person => variances.Accuracy(method, person)))} "
            + $"({Percent(people.Average(person => Theirs(method, person)))})";
        string means = Markdown(
            ["Method", "On variances", .. TestTitles, "With logarithms", .. TestTitles],
            variances.Methods.Select(method =>
                (string[])
                    [
                        $"`{method}`",
                        Both(method, variances.People),
                        .. variances.Test(method),
                        Percent(logarithms.Mean(method)),
                        .. logarithms.Test(method),
                    ]
            )
        );
        string people = Markdown(
            ["On variances", .. variances.People],
            variances.Methods.Select(method =>
                (string[])[$"`{method}`", .. variances.People.Select(person => Both(method, person))]
            )
        );
        return $"{means}\n{people}";
    }
}
