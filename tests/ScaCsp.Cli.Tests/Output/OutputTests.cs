using System.Globalization;
using ScaCsp.MLNet.IO;

namespace ScaCsp.Cli.Tests;

public sealed class OutputTests : ToolTests
{
    private static readonly string[] Hostile = ["<script>", "[red]", "=1+1", "\u001b[2Jx"];

    [Fact]
    public void HostileNamesStayText()
    {
        new SimulatedRun(3) { Cues = Hostile, Channels = [.. Hostile, "Cz"] }.SaveEdf(PathOf("x.edf"));
        string names = $"--events {string.Join(',', Hostile)} --channels {string.Join(',', Hostile)}";
        Train($"~/x.edf {names}");

        string[] screens =
        [
            Run($"evaluate ~/x.edf {names} --method csp-ovr --report ~/r.html").Text,
            Run("predict ~/m.zip ~/x.edf").Text,
            Run("inspect ~/x.edf").Text,
            Run("inspect ~/m.zip").Text,
            Run("evaluate ~/x.edf --events none=left").Error,
        ];
        string csv = Run("predict ~/m.zip ~/x.edf --csv").Text,
            page = File.ReadAllText(PathOf("r.html"));

        Assert.All(screens, screen => Assert.All(Hostile[..3], name => Assert.Contains(name, screen)));
        Assert.All([.. screens, csv, page, Run("inspect ~/x.edf --json").Text], text => Assert.DoesNotContain('\u001b', text));
        Assert.Contains(",8,'=1+1,'=1+1,'=1+1,", csv);
        Assert.DoesNotMatch("(?m)(^|,)\"?=", csv);
        Assert.DoesNotContain("<script", page);
        Assert.Contains("<th>&lt;script&gt;</th>", page);
        Assert.Contains("&lt;script&gt;</text>", page);
    }

    [Theory]
    [InlineData("-1.5E-05", "-1.5E-05")]
    [InlineData("-1+A1", "'-1+A1")]
    [InlineData(" @x", "' @x")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a\n=b", "a\\u000a=b")]
    public void CsvCellsAreNeverFormulas(string text, string cell) => Assert.Equal(cell, PlainText.CsvCell(text));

    [Fact]
    public void TheReportIsWholeAndDrawsSharedPatternsOnce()
    {
        Assert.Equal(0, Run($"evaluate ~/a.edf {Events} --method csp --method scacsp --report ~/r.html").ExitCode);

        string page = File.ReadAllText(PathOf("r.html"));

        Assert.Equal(6, page.Split("<title>scalp map").Length - 1);
        Assert.All(
            ["10-fold", "Confusion", "all training trials", "Shares its patterns with csp", "sb-range1.low1", "Marked: "],
            words => Assert.Contains(words, page)
        );
        Assert.DoesNotMatch(@"<script|<link|src=|href=|url\(", page);
        Assert.Equal(["a.edf", "b.edf", "r.html"], Files);
    }

    [Fact]
    public void RedirectedTablesAreNotWrapped()
    {
        string name = string.Join('-', Enumerable.Repeat("left", 60));

        Assert.Matches($"{name} +12 +0", Run($"evaluate ~/a.edf --events T1={name},T2=right").Text);
    }

    [Fact]
    public void TheCallersCultureChangesNothing()
    {
        string line = $"evaluate ~/a.edf {Events} --band 7.5-30.5",
            expected = Run(line).Text;
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            Assert.Equal(expected, Run(line).Text);
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void ARealProcessPrintsUtf8JsonInAnyLocale() =>
        Assert.Equal("µV", Outcome.InNewProcess("inspect", PathOf("b.edf"), "--json").Json.Items("channels")[0].Text("unit"));

    [Theory]
    [InlineData(null, "^one\r?\ntwo\r?\ndone\r?\n$")]
    [InlineData(20, @"^(\r\[\d+ s\] one){2}\r\[\d+ s\] two\r {19}\rdone\r?\n$")]
    public void ProgressIsPlainLinesExceptOnAScreen(int? width, string expected)
    {
        using var error = new StringWriter();
        using var status = new StatusLine(
            new(TextWriter.Null, error) { ErrorWidth = width, ProgressDelay = Timeout.InfiniteTimeSpan }
        );

        foreach (string activity in (string[])["one", "one", "two"])
        {
            status.Activity = activity;
            status.Refresh();
        }
        status.Close("done");
        status.Say("too late");

        Assert.Matches(expected, error.ToString());
    }

    [Theory]
    [InlineData("--help", "scacsp predict model.zip")]
    [InlineData("train --help", "scacsp train session.csv")]
    [InlineData("evaluate -h", "--labels A01E.mat")]
    public void HelpHasExamples(string line, string example) => Assert.Contains(example, Run(line).Text);

    [Fact]
    public void WildcardsMatchFoldersAndFilesInOrder()
    {
        string[] paths = [PathOf(Path.Combine("S1", "R1.edf")), PathOf(Path.Combine("S2", "R1.edf"))];
        foreach (string path in paths.Reverse().Append(PathOf(Path.Combine("S1", "R10.edf"))))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            File.WriteAllText(path, "");
        }

        Assert.Equal(paths, InputFiles.Expand([PathOf(Path.Combine("S*", "R?.edf"))]));
    }
}
