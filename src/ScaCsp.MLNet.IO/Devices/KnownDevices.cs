namespace ScaCsp.MLNet.IO;

/// <summary>Every device that the readers know. A new one is an entry here.</summary>
internal static class KnownDevices
{
    public static readonly Device OpenBciGui = new("OpenBCI GUI")
    {
        Title = "OpenBCI",
        EegPrefix = "EXG Channel ",
        Columns = new(1, 4, 8, 16),
    };

    public static readonly Device[] All =
    [
        OpenBciGui,
        new("BioSemi") { Markers = ["Status"] },
        new("MNE") { Markers = ["STI 014"] },
        BrainFlow("Ganglion", eeg: 4, clock: 13, 200),
        BrainFlow("Ganglion over Wi-Fi", eeg: 4, clock: 23, 1600),
        BrainFlow("Cyton", eeg: 8, clock: 22, 250),
        BrainFlow("Cyton with Daisy", eeg: 16, clock: 30, 125),
        BrainFlow("FreeEEG32", eeg: 32, clock: 33, 512),
        new("Unicorn") { Columns = new(0, 8) { Clock = 17 }, Rates = [250] },
    ];

    private static Device BrainFlow(string name, int eeg, int clock, params double[] rates) =>
        new(name) { Columns = new(1, eeg) { Clock = clock }, Rates = rates };
}
