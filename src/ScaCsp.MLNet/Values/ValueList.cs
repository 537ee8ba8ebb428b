using System.Collections.ObjectModel;

namespace ScaCsp.MLNet;

/// <summary>Immutable copies that compare by content, so that the records which hold them do too.</summary>
internal static class ValueList
{
    public static IReadOnlyList<T> Of<T>(IEnumerable<T> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return items as Items<T> ?? new Items<T>([.. items]);
    }

    private sealed class Items<T>(T[] items) : ReadOnlyCollection<T>(items)
    {
        public override bool Equals(object? obj) => obj is Items<T> other && this.SequenceEqual(other);

        public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);

        public override string ToString() => $"[{string.Join(", ", this)}]";
    }
}
