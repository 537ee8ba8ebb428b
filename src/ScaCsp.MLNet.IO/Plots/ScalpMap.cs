namespace ScaCsp.MLNet.IO;

/// <summary>Draws a value for each channel, such as one of <see cref="SpatialFilterTransformer.Patterns"/>.</summary>
public static class ScalpMap
{
    private const int FewestElectrodes = 8;
    private const double SmallestPlacedShare = 0.75;

    /// <summary>
    /// The head from above, nose up and left on the left: red where values are positive, blue where they are negative, and
    /// fading to white away from the electrodes. Unless three quarters of the names, and at least eight, are positions of
    /// the 10-20, 10-10 or 10-5 system, the picture has a bar for each channel instead.
    /// </summary>
    /// <param name="channelNames">A name for each value, in any case and padding; or none, to number the channels.</param>
    /// <param name="values">Finite numbers. The colours run from minus to plus the largest magnitude that is drawn.</param>
    /// <param name="title">Text above the picture.</param>
    /// <returns>An SVG element, to save as a file or to put into a web page.</returns>
    /// <exception cref="ArgumentException">There are no values, one is not finite, or the names do not match them.</exception>
    public static string ToSvg(IReadOnlyList<string> channelNames, IReadOnlyList<double> values, string? title = null)
    {
        ArgumentNullException.ThrowIfNull(channelNames);
        ArgumentNullException.ThrowIfNull(values);
        if (values.Count == 0 || (channelNames.Count > 0 && channelNames.Count != values.Count))
        {
            throw new ArgumentException(
                $"There are {channelNames.Count} channel names for {values.Count} values. "
                    + "Give at least one value, and a name for each or no names at all."
            );
        }
        (string Name, double Value)[] channels =
        [
            .. values.Select((value, index) => (channelNames.Count > 0 ? channelNames[index] : Invariant($"{index + 1}"), value)),
        ];
        foreach (var (name, value) in channels.Where(channel => !double.IsFinite(channel.Value)))
            throw new ArgumentException(Invariant($"The value of channel {name} is {value}. Leave the channel out."));

        var located = channels.ToLookup(channel => Electrodes.Find(channel.Name));
        string[] unplaced = [.. located[null].Select(channel => channel.Name)];
        // Two names for one place, such as T3 and T7, cannot both be met by a surface.
        (ScalpPoint At, double Value)[] placed =
        [
            .. located
                .Where(place => place.Key is not null)
                .Select(place => (place.Key!.Value, place.Average(channel => channel.Value))),
        ];
        return placed.Length >= FewestElectrodes && placed.Length >= SmallestPlacedShare * channels.Length
            ? HeadPlot.Draw(placed, unplaced, title)
            : BarPlot.Draw(channels, title);
    }
}
