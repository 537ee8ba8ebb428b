using System.Net;
using System.Text;

namespace ScaCsp.MLNet.IO;

/// <summary>Builds a page that needs nothing outside itself. Text is escaped; only markup is not.</summary>
internal sealed class HtmlPage(string title)
{
    private readonly StringBuilder _body = new();

    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    public void Markup(string html) => _body.Append(html).Append('\n');

    public void Text(string tag, string text) => Markup($"<{tag}>{Escape(text)}</{tag}>");

    public void Inside(string tag, string className, Action content)
    {
        Markup($"<{tag} class=\"{className}\">");
        content();
        Markup($"</{tag}>");
    }

    public void List(IEnumerable<string> items) =>
        Markup($"<ul>{string.Concat(items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>");

    public void Findings(IReadOnlyList<Finding> findings)
    {
        foreach (var alike in findings.GroupBy(finding => finding.Severity).OrderByDescending(alike => alike.Key))
            Inside("div", $"{FindingJson.NameOf(alike.Key)}s", () => List(alike.Select(finding => finding.ToString())));
    }

    public void Verdict(Verdict verdict) =>
        Inside("div", "verdict", () =>
        {
            foreach (Notice line in verdict.Lines())
                Text("p", line.Message);
        });

    public void Figure(string svg, string? caption = null, string? note = null) =>
        Inside("figure", "", () =>
        {
            Markup(svg);
            if (caption is not null)
                Text("figcaption", caption);
            if (note is not null)
                Text("small", note);
        });

    public void Details(string summary, bool isOpen, Action content)
    {
        Markup(isOpen ? "<details open>" : "<details>");
        Text("summary", summary);
        content();
        Markup("</details>");
    }

    /// <summary>Adds a table, whose style may draw each cell's share from 0 to 1, given its row and column.</summary>
    public void Table(TextTable table, string className = "", Func<int, int, double?>? share = null)
    {
        string Cell(string tag, string text, int column, double? part) =>
            $"<{tag}{(column < table.WordColumns ? " class=\"words\"" : "")}"
            + $"{(part is null ? "" : Invariant($" style=\"--share:{part:0.###}\""))}>{Escape(text)}</{tag}>";
        void Row(IEnumerable<string> cells) => Markup($"<tr>{string.Concat(cells)}</tr>");
        Inside("div", "wide", () => Inside("table", className, () =>
        {
            Row(table.Header.Select((name, column) => Cell("th", name, column, null)));
            foreach (var (index, row) in table.Rows.Index())
                Row(row.Select((text, column) => Cell("td", text, column, share?.Invoke(index, column))));
        }));
    }

    public override string ToString()
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            {_body}</body>
            </html>

            """;
    }
}
