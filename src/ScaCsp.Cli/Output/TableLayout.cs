using Spectre.Console;

namespace ScaCsp.Cli;

/// <summary>Lays tables out as text.</summary>
internal static class TableLayout
{
    private const int Unlimited = 1 << 20;

    /// <summary>Fits the table to a screen's width; without one, nothing is wrapped.</summary>
    public static void WriteTo(this TextTable cells, TextWriter output, int? width)
    {
        // Text, unlike a string, is never read as markup.
        static Text Cell(string text) => new(PlainText.Of(text));
        var table = new Table { Border = TableBorder.Simple };
        foreach (var (index, name) in cells.Header.Index())
        {
            table.AddColumn(
                new TableColumn(Cell(name))
                {
                    Alignment = index < cells.WordColumns ? Justify.Left : Justify.Right,
                    Padding = new Padding(left: 0, top: 0, right: 1, bottom: 0),
                }
            );
        }
        foreach (string[] row in cells.Rows)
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
        console.Profile.Width = Math.Max(width ?? Unlimited, 10 * cells.Header.Length);
        console.Write(table);
        foreach (string line in drawn.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0))
            output.WriteLine(line);
    }
}
