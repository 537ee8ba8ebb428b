namespace ScaCsp.MLNet.IO;

/// <summary>Outlines of the parts of the head where a surface passes a level, by marching squares.</summary>
internal sealed class Contours
{
    private const int Cells = 48;

    private readonly double[,] _values = new double[Cells + 1, Cells + 1];

    public Contours(ScalpSurface surface)
    {
        for (int i = 0; i <= Cells; i++)
        {
            for (int j = 0; j <= Cells; j++)
                _values[i, j] = surface.At(OnHead(i, j));
        }
    }

    /// <summary>Closed loops, holes included, around everything further from zero than the level and on its side.</summary>
    public IEnumerable<List<ScalpPoint>> Beyond(double level)
    {
        // Nodes off the grid count as outside, which closes every loop along the edge of the head.
        bool IsInside(Node node) => IsOnGrid(node) && _values[node.I, node.J] / level >= 1;
        var next = new Dictionary<Crossing, Crossing>();
        for (int i = -1; i <= Cells; i++)
        {
            for (int j = -1; j <= Cells; j++)
                Link([new(i, j), new(i + 1, j), new(i + 1, j + 1), new(i, j + 1)], IsInside, next);
        }
        foreach (Crossing start in next.Keys.ToArray())
        {
            var loop = new List<ScalpPoint>();
            for (Crossing at = start; next.Remove(at, out Crossing following); at = following)
                loop.Add(Locate(at, level));
            if (loop.Count > 0)
                yield return loop;
        }
    }

    // Going round a cell, each way into the region is joined to the next way out.
    private static void Link(ReadOnlySpan<Node> corners, Func<Node, bool> isInside, Dictionary<Crossing, Crossing> next)
    {
        for (int entry = 0; entry < 4; entry++)
        {
            int last = (entry + 1) % 4;
            if (isInside(corners[entry]) || !isInside(corners[last]))
                continue;
            var wayIn = new Crossing(corners[last], corners[entry]);
            while (isInside(corners[(last + 1) % 4]))
                last = (last + 1) % 4;
            next[wayIn] = new Crossing(corners[last], corners[(last + 1) % 4]);
        }
    }

    private ScalpPoint Locate(Crossing crossing, double level)
    {
        var (from, to) = crossing;
        double own = _values[from.I, from.J],
            share = IsOnGrid(to) ? (level - own) / (_values[to.I, to.J] - own) : 0;
        return OnHead(from.I + share * (to.I - from.I), from.J + share * (to.J - from.J));
    }

    private static bool IsOnGrid(Node node) => node is { I: >= 0 and <= Cells, J: >= 0 and <= Cells };

    // The square grid is bent onto the disc, so that nothing needs clipping.
    private static ScalpPoint OnHead(double i, double j)
    {
        double u = 2 * i / Cells - 1,
            v = 2 * j / Cells - 1;
        return new ScalpPoint(u * Math.Sqrt(1 - v * v / 2), v * Math.Sqrt(1 - u * u / 2));
    }

    private readonly record struct Node(int I, int J);

    private readonly record struct Crossing(Node Inside, Node Outside);
}
