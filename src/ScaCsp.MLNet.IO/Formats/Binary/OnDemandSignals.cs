using System.Buffers;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// The signals of a recording, decoded a few at a time as they are asked for, so that they and the trials cut from them
/// are never in memory together. The file must stay open, and a span is good only until another signal is asked for.
/// </summary>
internal sealed class OnDemandSignals
{
    /// <summary>Under 64 MiB of floats, reading a file from disk twice costs more than it saves.</summary>
    public const long FewestValues = 1 << 24;

    private readonly DataRecords _records;
    private readonly int[][] _batches;
    private readonly float[][] _buffers;
    private int _loaded = -1;

    public OnDemandSignals(DataRecords records, int[] indices, int samples, int batches)
    {
        int size = (indices.Length + batches - 1) / batches;
        (_records, _batches) = (records, [.. indices.Chunk(size)]);
        _buffers = [.. Enumerable.Range(0, size).Select(_ => new float[samples])];
        Values = [.. indices.Select((_, position) => new Channel(this, position / size, position % size).Of(samples))];
    }

    public Memory<float>[] Values { get; }

    private Span<float> Load(int batch, int slot)
    {
        if (batch != _loaded)
            _records.ReadInto(_batches[batch], _buffers);
        _loaded = batch;
        return _buffers[slot];
    }

    private sealed class Channel(OnDemandSignals owner, int batch, int slot) : MemoryManager<float>
    {
        public Memory<float> Of(int samples) => CreateMemory(samples);

        public override Span<float> GetSpan() => owner.Load(batch, slot);

        public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException("The buffer is shared.");

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }
}
