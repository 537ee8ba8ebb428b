using System.Xml.Linq;

namespace ScaCsp.MLNet.IO;

/// <summary>A stream's channels, named and judged as those of an XDF file are, and the factor that takes each to µV.</summary>
internal sealed record LslChannels(SourceFormat Format, double[] Factors)
{
    /// <param name="info">The stream's full description.</param>
    /// <param name="names">The user's names for the first channels; the rest are then no EEG.</param>
    public static LslChannels Of(XElement info, IReadOnlyList<string>? names)
    {
        var stream = new LslStreamInfo(info);
        if (names?.Count > stream.Channels)
            throw Errors.Argument(
                $"{names.Count} channels are named{Setting.Hint(nameof(LslOptions.ChannelNames))}, but the stream "
                    + $"{stream} has fewer."
            );
        XElement[] described = [.. info.Elements("desc").Elements("channels").Elements("channel")];
        string TextOf(int channel, string field) => LslStreamInfo.TextOf(described.ElementAtOrDefault(channel), field);
        int[] all = [.. Enumerable.Range(0, stream.Channels)];
        double?[] factors = [.. all.Select(channel => Units.MicrovoltsPer(Units.OfStream(TextOf(channel, "unit"))))];
        Signal[] signals =
        [
            .. all.Select(channel =>
                SignalTypes.Describe(
                    channel,
                    TextOf(channel, "label"),
                    TextOf(channel, "type"),
                    factors[channel] is null ? TextOf(channel, "unit") : Units.Microvolts,
                    stream.SampleRate
                )
            ),
        ];
        ChannelKind[] kinds = ChannelClassifier.Classify(signals);
        bool hasLabels = all.Any(channel => TextOf(channel, "label").Length > 0);
        int eegCount =
            names?.Count ?? (hasLabels ? stream.Channels : KnownDevices.EegOfUnnamedStream(stream.Channels, stream.SampleRate, stream.Type));
        SourceChannel ChannelAt(int channel) =>
            new(
                names?.ElementAtOrDefault(channel) ?? signals[channel].Name,
                signals[channel].Unit,
                channel >= eegCount || (names is null && signals[channel].LeftOutBecause is not null) ? ChannelKind.Other
                    : names is null ? kinds[channel]
                    : ChannelKind.Eeg
            );
        return new(
            new SourceFormat(all.Select(ChannelAt), stream.SampleRate) { HasNames = hasLabels || names is not null },
            [.. factors.Select(factor => factor ?? 1)]
        );
    }
}
