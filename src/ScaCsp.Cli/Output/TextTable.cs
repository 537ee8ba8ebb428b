using Spectre.Console;

namespace ScaCsp.Cli;

/// <summary>A table whose first <paramref name="WordColumns"/> hold words, and the rest numbers.</summary>
internal sealed record TextTable(string[] Header, IEnumerable<string[]> Rows, int WordColumns = 1)
{
    private const int Unlimited = 1 << 20;

    /// <summary>Fits the table to a screen's width; without one, nothing is wrapped.</summary>
    public void WriteTo(TextWriter output, int? width)
    {
        // Text, unlike a string, is never read as markup.
        static Text Cell(string text) => new(PlainText.Of(text));
        var table = new Table { Border = TableBorder.Simple };
        foreach (var (index, name) in Header.Index())
        {
            table.AddColumn(
                new TableColumn(Cell(name))
                {
                    Alignment = index < WordColumns ? Justify.Left : Justify.Right,
                    Padding = new Padding(left: 0, top: 0, right: 1, bottom: 0),
                }
            );
        }
        foreach (string[] row in Rows)
            table.AddRow(row.Select(Cell));

        using var drawn = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(drawn),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        // Squeezed below a few characters a column, cells would vanish.
        console.Profile.Width = Math.Max(width ?? Unlimited, 10 * Header.Length);
        console.Write(table);
        foreach (string line in drawn.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0))
            output.WriteLine(line);
    }
}
