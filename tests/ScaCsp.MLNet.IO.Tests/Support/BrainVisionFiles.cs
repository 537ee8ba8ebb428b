namespace ScaCsp.MLNet.IO.Tests;

/// <summary>
/// The text of a BrainVision recording with two channels at 100 Hz: C3 in steps of 0.5 µV, and C4 in steps of 2 µV.
/// </summary>
internal static class BrainVisionFiles
{
    public const string Header = """
        Brain Vision Data Exchange Header File Version 1.0
        ; Simulated

        [Common Infos]
        Codepage=UTF-8
        DataFile=run.eeg
        MarkerFile=run.vmrk
        DataFormat=BINARY
        DataOrientation=MULTIPLEXED
        NumberOfChannels=2
        SamplingInterval=10000

        [Binary Infos]
        BinaryFormat=INT_16

        [Channel Infos]
        Ch1=C3,,0.5,µV
        Ch2=C4,,0.002,mV
        """;

    public static string Markers(params string[] entries) =>
        "Brain Vision Data Exchange Marker File, Version 1.0\r\n[Common Infos]\r\nCodepage=UTF-8\r\n[Marker Infos]\r\n"
        + string.Concat(entries.Select((entry, index) => $"Mk{index + 1}={entry}\r\n"));

    public static string With(this string header, params string[] entries) =>
        entries.Aggregate(header, (text, entry) =>
            string.Join('\n', text.Split('\n').Select(line => line.Split('=')[0] == entry.Split('=')[0] ? entry : line))
        );

    public static byte[] Int16Data(int samples) =>
        [.. Enumerable.Range(0, 2 * samples).SelectMany(index => BitConverter.GetBytes((short)(index / 2)))];
}
