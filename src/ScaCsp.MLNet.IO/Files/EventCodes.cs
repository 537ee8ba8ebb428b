using System.Globalization;

namespace ScaCsp.MLNet.IO;

/// <summary>The number that an event's text stands for, however a writer spelt it.</summary>
internal static class EventCodes
{
    private const string Gdf = "OVTK_GDF_",
        Stimulation = "OVTK_StimulationId_";

    // OpenViBE writes its stimulations by name in EDF+, and by number in CSV and GDF.
    private static readonly Dictionary<string, string> Codes = new(
        [
            .. From(0x300, Gdf, "Start_Of_Trial Left Right Foot Tongue class5 Down class7 class8 class9 class10 class11 Up"),
            .. From(0x30D, Gdf, "Feedback_Continuous Feedback_Discrete Cue_Unknown_Undefined"),
            .. From(0x311, Gdf, "Beep Cross_On_Screen Flashing_Light"),
            .. From(0x320, Gdf, "End_Of_Trial"),
            .. From(0x381, Gdf, "Correct Incorrect"),
            .. From(0x3F2, Gdf, "End_Of_Session"),
            .. From(0x3FF, Gdf, "Rejection"),
            .. From(0x8001, Stimulation, "ExperimentStart ExperimentStop SegmentStart SegmentStop TrialStart TrialStop"),
            .. From(
                0x8007,
                Stimulation,
                "BaselineStart BaselineStop RestStart RestStop VisualStimulationStart VisualStimulationStop"
            ),
            .. From(0x8100, Stimulation, string.Join(' ', Enumerable.Range(0, 256).Select(number => $"Label_{number:X2}"))),
            .. From(0x8201, Stimulation, "Train Beep DoubleBeep EndOfFile Target NonTarget TrainCompleted Reset"),
        ],
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly Dictionary<string, string> Names = Codes.ToDictionary(pair => pair.Value, pair => pair.Key);

    /// <summary>"1" for "1.000000", and "769" for "OVTK_GDF_Left". Any other text stands for itself.</summary>
    public static string CodeOf(string text) => Codes.GetValueOrDefault(text) ?? Plain(text);

    /// <summary>OpenViBE's name for a code; null if it has none.</summary>
    public static string? NameOf(string code) => Names.GetValueOrDefault(code);

    /// <summary>A whole number without the decimals that a script printed after it. Any other text stays as it is.</summary>
    public static string Plain(string text) =>
        text.Contains('.', StringComparison.Ordinal)
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsInteger(number)
        && Math.Abs(number) < 1e15
            ? TextDecoding.Label(number)
            : text;

    private static IEnumerable<KeyValuePair<string, string>> From(int first, string prefix, string names) =>
        names.Split(' ').Select((name, index) => KeyValuePair.Create(prefix + name, TextDecoding.Label(first + index)));
}
