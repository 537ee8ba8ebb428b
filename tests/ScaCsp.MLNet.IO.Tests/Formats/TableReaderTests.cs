using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace ScaCsp.MLNet.IO.Tests;

/// <summary>One table, saved as people and programs save it, must always give the same recording.</summary>
public sealed class TableReaderTests : FileTests
{
    private const int Rows = 300;
    private static readonly ReadOptions At100Hz = new() { SampleRate = 100 };
    private static readonly string Clean =
        "time,C3,C4,marker\n"
        + string.Concat(
            Enumerable
                .Range(0, Rows)
                .Select(n =>
                    Invariant($"{n / 100.0},{n - 10.25},{1000 + n * 0.5},{(n == 50 ? "Füße" : n == 250 ? "left hand" : "")}\n")
                )
        );

    private static readonly Dictionary<string, Func<string, string>> Edits = new()
    {
        ["clean"] = text => text,
        ["comments"] = text => "% Device, \"v2\n# 1,2,3,4\n" + Swap(text, "\n1,", "\n# halfway\n1,"),
        ["title"] = text => "Session 3, left and right\nSubject,7\n\n" + text,
        ["title padded by a spreadsheet"] = text => "Session 3,,,\nSubject,7,,\n,,,\n" + text,
        ["semicolons"] = text => Swap(text, ",", ";"),
        ["semicolons and decimal commas"] = text => "sep=;\n" + Swap(Swap(text, ",", ";"), ".", ","),
        ["tabs"] = text => Swap(text, ",", "\t"),
        ["tabs and decimal commas"] = text => Swap(Swap(text, ",", "\t"), ".", ","),
        ["aligned with spaces"] = text => Swap(Swap(text, "left hand", "\"left hand\""), ",", "   "),
        ["spaces, also before units"] = text => Swap(Edits["aligned with spaces"](text), "time", "time (s)"),
        ["spaces after commas"] = text => Swap(text, ",", ", "),
        ["quoted decimal commas"] = text =>
            "\"" + Swap(Swap(Swap(text.TrimEnd(), ",", "\",\""), "\n", "\"\n\""), ".", ",") + "\"",
        ["thousands separators"] = text => string.Join('\n', Swap(text, ",", ";").Split('\n').Select(GroupThousands)),
        ["minus signs"] = text => Swap(text, "-", "\u2212"),
        ["windows line ends"] = text => Swap(text, "\n", "\r\n"),
        ["old mac line ends"] = text => Swap(text, "\n", "\r"),
        ["blank rows"] = text => "\n" + Swap(text, "\n", "\n\n,,,\n"),
        ["trailing separators"] = text => Swap(text, "\n", ",\n"),
        ["trailing empty cells dropped"] = text => Swap(text, ",\n", "\n"),
        ["index column"] = text =>
            string.Join('\n', text.TrimEnd().Split('\n').Select((line, n) => n == 0 ? $",{line}" : $"{n - 1},{line}")),
        ["header as a comment"] = text => "# " + text,
        ["units in the header"] = text => Swap(text, "time,C3,C4", "Time (s),C3 (µV),C4 [uV]"),
        ["units under the header"] = text => Swap(text, "marker\n", "marker\ns,uV,uV,\n"),
        ["line break in a header cell"] = text => Swap(text, "C3,", "\"C3\n(uV)\","),
        ["dashes for units"] = text => Swap(text, "marker\n", "marker\n-,-,-,\n"),
        ["totals"] = text => text + "Total,41775,322425,\n",
        ["footer"] = text => text + "End of export\n",
    };

    public static TheoryData<string> EditNames => [.. Edits.Keys];

    [Theory]
    [MemberData(nameof(EditNames))]
    public void AnotherLayoutGivesTheCleanResult(string edit) => AssertClean(Write("table.csv", Edits[edit](Clean)));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(28591, false)]
    public void AnotherEncodingGivesTheCleanResult(int codePage, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(codePage);
        AssertClean(Write("table.csv", [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Clean)]));
    }

    [Fact]
    public void ALegacyByteInUtf8SpoilsNoOtherLetter()
    {
        Recording recording = Recording.Read(Write("table.csv", [.. "C3,label\n1,F"u8, 0xFC, .. "ße\n"u8]), At100Hz);

        Assert.Equal([(0, "Füße")], Events(recording));
        AssertWarns(recording.Warnings, "Windows-1252");
    }

    [Fact]
    public void TheMachinesCultureChangesNothing()
    {
        CultureInfo before = CultureInfo.CurrentCulture,
            odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (
            ",",
            ".",
            "~"
        );
        CultureInfo.CurrentCulture = odd;
        try
        {
            AssertClean(Write("table.csv", Clean));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("\n2.5,239.75,", "\n2.5,23x.75,", "line 252, column C3, has '23x.75'")]
    [InlineData("\n0,-10.25,", "\n0,oops,", "line 2, column C3")]
    [InlineData("\n2.5,239.75,", "\n2.5,\"239,75\",", "decimal mark")]
    [InlineData("\n2.5,239.75,", "\n2.5,239,75,", "line 252 has 5 cells")]
    [InlineData("\n2.5,239.75,1125,left hand", "\n2.5,239.75", "line 252 has 2 cells")]
    [InlineData("left hand", "\"left hand", "line 252 opens a quotation")]
    [InlineData("\n2.5,", "\n#DIV/0!,", "line 252, column time")]
    [InlineData(".", ",", "4 names")]
    public void ABadCellOrRowIsNamed(string good, string bad, string message) =>
        AssertRefused(Write("table.csv", Swap(Clean, good, bad)), message);

    [Fact]
    public void NamesWithSpacesBetweenSpacesAreRefused() =>
        AssertRefused(Write("table.txt", "EEG C3 EEG C4\n1.5 2\n2.5 1\n"), "4 names", "2 cells");

    [Fact]
    public void ANumberThatCanBeReadInTwoWaysIsRefused() =>
        AssertRefused(Write("table.csv", "C3\tC4\n1,234\t987\n876\t2,345\n"), "'1,234'", "thousands");

    [Fact]
    public void MissingValuesAreNaNWithAWarning()
    {
        Recording recording = Recording.Read(Write("table.csv", "C3,C4\n,1\n2,NaN\n3,inf\n#N/A,4\n"), At100Hz);

        AssertValues([double.NaN, 2, 3, double.NaN], recording.Channels[0].Values);
        AssertValues([1, double.NaN, double.NaN, 4], recording.Channels[1].Values);
        AssertWarns(recording.Warnings, "4 missing values");
    }

    [Fact]
    public void ALastRowThatIsCutOffIsDroppedWithAWarning()
    {
        Recording recording = Recording.Read(Write("table.csv", Clean + "3,28"));

        Assert.Equal(Rows, recording.Samples);
        AssertWarns(recording.Warnings, "line 302");
    }

    [Fact]
    public void AUnitInTheHeaderScalesTheValues() =>
        AssertValues([1500, 2500], Recording.Read(Write("table.csv", "C3 (mV),C4\n1.5,1\n2.5,1\n"), At100Hz).Channels[0].Values);

    [Theory]
    [InlineData("1.5,7\n2.5,3\n")]
    [InlineData("0,1\n1.5,7\n2.5,3\n")]
    [InlineData("Recording\n1,5 7\n2,5 3\n")]
    public void ColumnsWithoutNamesAreNumbered(string text)
    {
        Recording recording = Recording.Read(Write("table.txt", text), At100Hz);

        Assert.Equal(["Column 1", "Column 2"], Names(recording));
        AssertValues([1.5, 2.5], recording.Channels[0].Values);
    }

    [Fact]
    public void NamesThatLookLikeMarkupOrFormulasStayText()
    {
        Recording recording = Recording.Read(
            Write("table.csv", "<script>,[red],label\n1,5,=1+1\n3,2,5\" mark\n2,2,5\" mark\n"),
            At100Hz
        );

        Assert.Equal(["<script>", "[red]"], Names(recording));
        Assert.Equal(["=1+1", "5\" mark"], recording.Events.Select(item => item.Label));
    }

    [Fact]
    public void ATableWithChannelsInRowsIsRefused() =>
        AssertRefused(Write("table.csv", string.Join(',', Enumerable.Repeat(7, 2100))), "a row for each sample");

    private static string Swap(string text, string from, string to) => text.Replace(from, to, StringComparison.Ordinal);

    private static string GroupThousands(string line) =>
        line.Split(';') is [var time, var c3, ['1', .. var rest], var marker] ? $"{time};{c3};1,{rest};{marker}" : line;

    private static void AssertClean(string path)
    {
        Recording recording = Recording.Read(path);
        Assert.Equal(100, recording.SampleRate);
        Assert.Equal(["C3", "C4"], Names(recording));
        AssertValues(Ramp(Rows, -10.25), recording.Channels[0].Values);
        AssertValues(Ramp(Rows, 2000).Select(value => value / 2), recording.Channels[1].Values);
        Assert.Equal([(0.5, "Füße"), (2.5, "left hand")], Events(recording));
        Assert.Contains(recording.Channels[0].Unit, (string[])["", "µV"]);
        Assert.Empty(recording.Discontinuities);
    }
}
