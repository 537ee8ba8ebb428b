using System.Text.Json;

namespace ScaCsp.Cli;

/// <summary>Writes each decision at once, as a line of JSON.</summary>
internal sealed class DecisionOutput(StreamingDecoder decoder, TextWriter output)
{
    /// <summary>Returns the length of the line.</summary>
    public int Write(Decision decision, string? command)
    {
        var fields = new
        {
            Sample = decision.EndSample,
            Time = decision.EndSample / decoder.SampleRate,
            Status = JsonNamingPolicy.CamelCase.ConvertName(decision.Status.ToString()),
            Command = command,
            Predicted = decision.HasAnswer ? decoder.Classes[decision.BestClass] : null,
            Probabilities = decision.HasAnswer ? decoder.Classes.Zip(decision.Probabilities.ToArray()).ToDictionary() : null,
            Distance = double.IsFinite(decision.Distance) ? Math.Round(decision.Distance, 3) : (double?)null,
            FaultyChannel = decision.FaultyChannel is >= 0 and int channel
                ? decoder.ChannelNames.ElementAtOrDefault(channel) ?? $"{channel + 1}"
                : null,
        };
        string line = JsonSerializer.Serialize(fields, Json.Options);
        output.WriteLine(line);
        return line.Length;
    }
}
