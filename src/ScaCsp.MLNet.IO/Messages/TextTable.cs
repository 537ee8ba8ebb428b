namespace ScaCsp.MLNet.IO;

/// <summary>A table whose first <paramref name="WordColumns"/> hold words, and the rest numbers.</summary>
internal sealed record TextTable(string[] Header, IEnumerable<string[]> Rows, int WordColumns = 1);
