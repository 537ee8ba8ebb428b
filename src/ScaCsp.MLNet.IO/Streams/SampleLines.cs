namespace ScaCsp.MLNet.IO;

/// <summary>
/// Feeds a decoder from lines of text, a sample of every channel on each. A header line matches columns to channels by name;
/// without one the columns are the decoder's channels. A line that cannot be read is a lost sample. The lines <c>learn CLASS</c>
/// and <c>reset</c> call the decoder's methods.
/// </summary>
public sealed class SampleLines
{
    private SampleLines() { }

    /// <summary>Reads to the end, pushing each sample as soon as its line is whole.</summary>
    /// <param name="input">Numbers with tabs, semicolons, commas or spaces between them, in brackets or not.</param>
    /// <param name="decoder">The decoder.</param>
    /// <param name="onDecision">Called for each decision.</param>
    /// <param name="log">Hears of the first few bad lines, and at the end of their number.</param>
    /// <param name="cancellationToken">Stops the reading after the next line.</param>
    /// <exception cref="ArgumentException">The header lacks one of the decoder's channels.</exception>
    /// <exception cref="InvalidDataException">No line held a sample.</exception>
    public static void Decode(
        TextReader input,
        StreamingDecoder decoder,
        Action<Decision> onDecision,
        IWorkLog? log = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(decoder);
        ArgumentNullException.ThrowIfNull(onDecision);
        var live = new SourceDecoder(decoder, new() { Log = log });
        foreach (SampleChunk line in new SampleParser(FormatOf(decoder, decoder.SampleRate)).Read(input))
        {
            cancellationToken.ThrowIfCancellationRequested();
            live.Push(line, (decision, _) => onDecision(decision));
        }
        live.Finish();
    }

    /// <summary>A decoder's own channels, at a rate.</summary>
    internal static SourceFormat FormatOf(StreamingDecoder decoder, double rate)
    {
        IReadOnlyList<string> names = decoder.ChannelNames.Count > 0 ? decoder.ChannelNames : decoder.Layout.NamesOrNumbers();
        return new(names.Select(name => new SourceChannel(name)), rate) { HasNames = decoder.ChannelNames.Count > 0 };
    }
}
