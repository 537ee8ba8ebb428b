using System.Runtime.InteropServices;

namespace ScaCsp.MLNet;

/// <summary>The one detector of copies: it finds the known trial with which another shares a stretch of signal.</summary>
internal sealed class FingerprintIndex
{
    // Unrelated stretches differ in about 64 of their 128 bits, and a coarsely rounded copy in up to a dozen.
    private const int MostDifferent = 18,
        Parts = 8,
        MostCompared = 64;

    private readonly Dictionary<int, List<(int Trial, FingerprintMark Mark)>> _byPart = [];

    public static FingerprintIndex Of(IEnumerable<FingerprintMark[]> trials)
    {
        var index = new FingerprintIndex();
        foreach (var (trial, marks) in trials.Index())
            index.Add(trial, marks);
        return index;
    }

    public void Add(int trial, FingerprintMark[] marks)
    {
        foreach (FingerprintMark mark in marks)
        {
            for (int part = 0; part < Parts; part++)
                (CollectionsMarshal.GetValueRefOrAddDefault(_byPart, KeyOf(mark, part), out _) ??= []).Add((trial, mark));
        }
    }

    /// <summary>The known trials that have a quarter of these marks, and at least two, at the same distances, the best match first.</summary>
    public int[] Find(FingerprintMark[] marks)
    {
        var matches = new HashSet<(int Trial, int Shift, int Sample)>();
        foreach (FingerprintMark mark in marks)
        {
            for (int part = 0; part < Parts; part++)
            {
                if (!_byPart.TryGetValue(KeyOf(mark, part), out var alike))
                    continue;
                foreach (var (trial, known) in CollectionsMarshal.AsSpan(alike)[..Math.Min(alike.Count, MostCompared)])
                {
                    if (UInt128.PopCount(known.Signs ^ mark.Signs) <= MostDifferent)
                        matches.Add((trial, known.Sample - mark.Sample, mark.Sample));
                }
            }
        }
        if (matches.Count == 0)
            return [];
        return
        [
            .. matches
                .CountBy(match => (match.Trial, match.Shift))
                .Where(agreeing => agreeing.Value >= Math.Max(2, (marks.Length + 3) / 4))
                .OrderByDescending(agreeing => agreeing.Value)
                .ThenBy(agreeing => agreeing.Key.Trial)
                .Select(agreeing => agreeing.Key.Trial)
                .Distinct(),
        ];
    }

    // Marks that are nearly the same almost surely agree in one of their parts.
    private static int KeyOf(FingerprintMark mark, int part) => (part << 16) | (ushort)(mark.Signs >> (16 * part));
}
