namespace ScaCsp.MLNet.IO;

/// <summary>Every device that the readers know. A new one is an entry here; of two that fit alike, the earlier wins.</summary>
internal static class KnownDevices
{
    /// <summary>The EEG of a table without names is named as in the OpenBCI GUI, so that a model suits both exports.</summary>
    public const string NumberedEeg = "EXG Channel ";

    public static readonly Device[] All =
    [
        new("OpenBCI GUI")
        {
            Signs = [NumberedEeg + "0", NumberedEeg + "1"],
            Title = "OpenBCI",
            EegPrefix = NumberedEeg,
            Columns = new(1, 4, 8, 16) { Counter = 0 },
        },
        new("Enobio")
        {
            Extension = ".easy",
            Columns = new(0, 8, 20, 32) { MarkerFromClock = -1 },
            Rates = [500],
            Unit = "nV",
        },
        new("EmotivPRO")
        {
            Signs = ["EEG.Counter", "EEG.RawCq", "EEG.Interpolated"],
            EegPrefix = "EEG.",
            Markers = ["MarkerValueInt", "EEG.MarkerHardware"],
            Rates = [128, 256],
        },
        new("Emotiv")
        {
            Signs = ["RAW_CQ", "TIME_STAMP_ms"],
            EegPrefix = "",
            Markers = ["MarkerValueInt", "MARKER", "MARKER_HARDWARE"],
            Rates = [128, 256],
        },
        new("Emotiv, without a header")
        {
            Columns = new(2, 14)
            {
                Counter = 0,
                Width = 19,
                Level = 4200,
            },
            Rates = [128, 256],
        },
        new("Mind Monitor")
        {
            Signs = ["RAW_TP9", "RAW_AF7"],
            EegPrefix = "RAW_",
            Markers = ["Elements"],
            Rates = [256, 220],
        },
        new("muse-lsl")
        {
            Signs = ["Right AUX"],
            EegPrefix = "",
            Rates = [256],
        },
        new("Unicorn Recorder")
        {
            Signs = ["Validation Indicator"],
            Columns = new(0, 8) { Counter = 15, Width = 17 },
            EegPrefix = "EEG",
            Rates = [250],
        },
        new("BioSemi") { Markers = ["Status"] },
        new("MNE") { Markers = ["STI 014"] },
        // BrainFlow's boards, as its brainflow_boards.cpp has had them. Those with one layout and rate share an entry.
        BrainFlow("Cyton", eeg: 8, clock: 22, 250, 1000),
        BrainFlow("Cyton with Daisy, or the synthetic board", eeg: 16, clock: 30, 125, 250, 1000),
        BrainFlow("Ganglion", eeg: 4, clock: 13, 200),
        BrainFlow("Ganglion over Wi-Fi", eeg: 4, clock: 23, 1600),
        BrainFlow("NTL Wi-Fi", eeg: 8, clock: 23, 250),
        BrainFlow("Muse 2 or S", eeg: 4, clock: 6, 256),
        BrainFlow("Muse 2 or S, with its motion sensors", eeg: 4, clock: 11, 256),
        BrainFlow("Muse S Athena", eeg: 4, clock: 9, 256),
        BrainFlow("Muse 2016", eeg: 4, clock: 5, 256),
        BrainFlow("Neurosity Crown", eeg: 8, clock: 10, 256),
        BrainFlow("Neurosity Notion or Mentalab Explore 8", eeg: 8, clock: 10, 250),
        BrainFlow("BrainBit", eeg: 4, clock: 10, 250),
        BrainFlow("BrainBit over BLED or Mentalab Explore 4", eeg: 4, clock: 6, 250),
        BrainFlow("Mentalab Explore 32", eeg: 32, clock: 34, 250),
        BrainFlow("Enophone", eeg: 4, clock: 5, 250),
        BrainFlow("Callibri or Synchroni Uno", eeg: 1, clock: 2, 250),
        BrainFlow("PiEEG, IronBCI, OB5000 or Synchroni Neo", eeg: 8, clock: 9, 250),
        BrainFlow("Synchroni Octo", eeg: 7, clock: 9, 250),
        BrainFlow("Synchroni Trio", eeg: 2, clock: 4, 250),
        BrainFlow("OB3000", eeg: 23, clock: 25, 500),
        BrainFlow("NeuroPawn Knight", eeg: 8, clock: 11, 125),
        BrainFlow("NeuroPawn Knight with motion sensors", eeg: 8, clock: 20, 125),
        BrainFlow("BioListener", eeg: 8, clock: 11, 500),
        BrainFlow("FreeEEG32", eeg: 32, clock: 33, 512),
        BrainFlow("FreeEEG128", eeg: 128, clock: 129, 256),
        BrainFlow("BrainAlive, in its earlier layout", eeg: 8, clock: 15, 250),
        BrainFlow("AAVAA V3", eeg: 8, clock: 15, 50),
        .. AntNeuro("EE-411 or EE-430", eeg: 8, clock: 10, 2000, 512),
        .. AntNeuro("EE-213 or EE-221", eeg: 16, clock: 18, 2000, 16000),
        .. AntNeuro("EE-511", eeg: 24, clock: 30, 4096),
        .. AntNeuro("EE-212 or EE-222", eeg: 32, clock: 34, 2000, 16000),
        .. AntNeuro("EE-214 or EE-223", eeg: 32, clock: 58, 2000, 16000),
        .. AntNeuro("EE-211 or EE-224", eeg: 64, clock: 66, 2000, 16000),
        .. AntNeuro("EE-215 or EE-225", eeg: 64, clock: 90, 2000, 16000),
        new("Unicorn")
        {
            Columns = new(0, 8) { Counter = 15, Clock = 17 },
            Rates = [250],
        },
        new("BrainAlive")
        {
            Columns = new(1, 8)
            {
                Counter = 0,
                Clock = 16,
                MarkerFromClock = -1,
            },
            Rates = [250],
        },
        new("Galea")
        {
            Columns = new(7, 10) { Counter = 0, Clock = 19 },
            Rates = [250],
        },
        new("Galea, in its earlier layout")
        {
            Columns = new(7, 10) { Counter = 0, Clock = 24 },
            Rates = [250],
        },
        new("Galea V4")
        {
            Columns = new(9, 16) { Counter = 0, Clock = 27 },
            Rates = [250],
        },
    ];

    /// <summary>The device that a file's channel names point to, if any.</summary>
    public static Device? Named(IEnumerable<string> channels)
    {
        HashSet<string> names = new(channels, StringComparer.OrdinalIgnoreCase);
        return Array.Find(All, device => names.Overlaps(device.Signs));
    }

    /// <summary>g.tec's Unicorn streams its motion sensors, counter and battery after the EEG, all without names.</summary>
    public static int EegOfUnnamedStream(int channels, double rate, string type) =>
        channels == 17 && (rate == 250 || type == "Data") ? 8 : channels;

    /// <summary>BrainFlow 5.16 put two more columns before the clock.</summary>
    private static Device[] AntNeuro(string model, int eeg, int clock, params double[] rates) =>
        [
            BrainFlow($"ANT Neuro {model}", eeg, clock, rates),
            BrainFlow($"ANT Neuro {model}, since BrainFlow 5.16", eeg, clock + 2, rates),
        ];

    private static Device BrainFlow(string name, int eeg, int clock, params double[] rates) =>
        new(name)
        {
            Columns = new(1, eeg) { Counter = 0, Clock = clock },
            Rates = rates,
        };
}
