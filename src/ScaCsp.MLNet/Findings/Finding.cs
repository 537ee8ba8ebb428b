using System.Collections.Immutable;

namespace ScaCsp.MLNet;

/// <summary>Something that the work found or assumed. Programs should act on its <see cref="Code"/>, not on its words.</summary>
public sealed class Finding
{
    private const int MostUnmerged = 3;

    private ImmutableSortedDictionary<string, double> _evidence = ImmutableSortedDictionary<string, double>.Empty;

    internal Finding(FindingDescriptor descriptor, Notice detail) => (Descriptor, Detail) = (descriptor, detail);

    /// <summary>Its kind, with the remedy.</summary>
    public FindingDescriptor Descriptor { get; }

    /// <inheritdoc cref="FindingDescriptor.Code"/>
    public string Code => Descriptor.Code;

    /// <inheritdoc cref="FindingDescriptor.Severity"/>
    public FindingSeverity Severity => Descriptor.Severity;

    /// <summary>The files that it is about or, in a study, the people. Empty if it is about the work as a whole.</summary>
    public IReadOnlyList<string> Places { get; private set; } = [];

    /// <summary>The channels that it is about, if any.</summary>
    public IReadOnlyList<string> Channels { get; private set; } = [];

    /// <summary>The measurements that it rests on, by name. All are finite.</summary>
    public IReadOnlyDictionary<string, double> Evidence => _evidence;

    /// <summary>The text, with the options that would mend it.</summary>
    public Notice Notice =>
        Places.Count switch
        {
            0 => Detail,
            <= MostUnmerged => (Notice)$"{string.Join(", ", Places)}: {Detail}",
            _ => (Notice)$"{Places[0]}: {Detail} The same holds for {Places.Count - 1} more.",
        };

    /// <summary>The text, worded for a C# programmer.</summary>
    public string Message => Notice.Message;

    /// <summary>The text without its places.</summary>
    internal Notice Detail { get; }

    /// <summary>Compares findings by what they say, wherever they are.</summary>
    internal static IEqualityComparer<Finding> Alike { get; } =
        EqualityComparer<Finding>.Create(
            (one, other) => one!.Descriptor == other!.Descriptor && one.Detail.Parts.SequenceEqual(other.Detail.Parts),
            finding => finding.Detail.Parts.Aggregate(finding.Descriptor.GetHashCode(), HashCode.Combine)
        );

    /// <summary>Compares findings by what they say and where.</summary>
    internal static IEqualityComparer<Finding> Same { get; } =
        EqualityComparer<Finding>.Create(
            (one, other) => Alike.Equals(one, other) && one!.Places.SequenceEqual(other!.Places),
            finding => finding.Places.Aggregate(Alike.GetHashCode(finding), HashCode.Combine)
        );

    /// <summary>The message and the code.</summary>
    public override string ToString() => $"{Message} [{Code}]";

    /// <summary>Makes one of findings that differ only in their file, so that a folder of 400 does not give 400.</summary>
    internal static Finding[] Merge(IEnumerable<Finding> findings) =>
        [
            .. findings
                .Distinct(Same)
                .GroupBy(finding => finding, Alike)
                .SelectMany(alike =>
                    alike.Count() <= MostUnmerged ? alike.AsEnumerable() : [alike.Key.At(alike.SelectMany(each => each.Places))]
                ),
        ];

    internal Finding At(IEnumerable<string> places) => Changed(copy => copy.Places = [.. places.Distinct()]);

    internal Finding WithChannels(IEnumerable<string> channels) => Changed(copy => copy.Channels = [.. channels]);

    /// <summary>Adds a measurement under a camel-case name, unless it is not finite, which JSON cannot hold.</summary>
    internal Finding WithEvidence(string name, double value) =>
        double.IsFinite(value) ? Changed(copy => copy._evidence = _evidence.SetItem(name, value)) : this;

    private Finding Changed(Action<Finding> change)
    {
        var copy = (Finding)MemberwiseClone();
        change(copy);
        return copy;
    }
}
