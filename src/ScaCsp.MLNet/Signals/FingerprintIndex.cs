using System.Runtime.InteropServices;

namespace ScaCsp.MLNet;

/// <summary>The one detector of copies: it finds the known trials with which another shares a stretch of signal.</summary>
internal sealed class FingerprintIndex
{
    // Unrelated stretches differ in about 64 of their 128 bits, and a coarsely rounded copy in up to a dozen.
    private const int MostDifferent = 18,
        Parts = 8,
        MostCompared = 64;

    private readonly (int Trial, FingerprintMark Mark)[] _marks;

    // Marks that are nearly the same almost surely agree in one of their parts. Those that do form a chain, earliest first.
    private readonly Dictionary<int, int> _firstWith;
    private readonly int[] _next;

    public FingerprintIndex(FingerprintMark[][] trials)
    {
        _marks = [.. trials.SelectMany((marks, trial) => marks.Select(mark => (trial, mark)))];
        (_firstWith, _next) = (new(Math.Min(_marks.Length, 1 << 16) * Parts), new int[_marks.Length * Parts]);
        for (int link = _next.Length - 1; link >= 0; link--)
        {
            ref int first = ref CollectionsMarshal.GetValueRefOrAddDefault(
                _firstWith,
                KeyOf(_marks[link / Parts].Mark, link % Parts),
                out bool exists
            );
            (_next[link], first) = (exists ? first : -1, link);
        }
    }

    /// <summary>
    /// The known trials that have a quarter of these marks, and at least two, at the same distances. The best match is first.
    /// </summary>
    /// <param name="marks">Those of a trial.</param>
    /// <param name="before">Only trials before this one count.</param>
    public int[] Find(FingerprintMark[] marks, int before = int.MaxValue)
    {
        HashSet<(int Trial, int Shift, int Sample)>? matches = null;
        foreach (FingerprintMark mark in marks)
        {
            for (int part = 0; part < Parts; part++)
            {
                int link = _firstWith.GetValueOrDefault(KeyOf(mark, part), -1);
                for (
                    int compared = 0;
                    link >= 0 && compared < MostCompared && _marks[link / Parts].Trial < before;
                    compared++, link = _next[link]
                )
                {
                    var (trial, known) = _marks[link / Parts];
                    if (UInt128.PopCount(known.Signs ^ mark.Signs) <= MostDifferent)
                        (matches ??= []).Add((trial, known.Sample - mark.Sample, mark.Sample));
                }
            }
        }
        if (matches is null)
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

    private static int KeyOf(FingerprintMark mark, int part) => (part << 16) | (ushort)(mark.Signs >> (16 * part));
}
