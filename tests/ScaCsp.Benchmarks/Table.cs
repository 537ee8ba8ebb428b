namespace ScaCsp.Benchmarks;

/// <summary>Prints Markdown tables.</summary>
internal static class Table
{
    public static void Header(params string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine($"|{string.Concat(titles.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Number(double value, int digits = 3) =>
        value.ToString($"N{Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(value)), 0, 9)}", provider: null);
}
