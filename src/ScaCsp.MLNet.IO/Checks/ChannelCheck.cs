using Microsoft.ML;

namespace ScaCsp.MLNet.IO;

/// <summary>Finds flat, railed and humming channels.</summary>
internal sealed class ChannelCheck : Check
{
    public override IEnumerable<Finding> OfExperiment(TrialSet training, TrialSet? test) =>
        FindingsOf(training, "The training trials", _ => true);

    // A model has learnt to do without a channel that was dead in training.
    public override IEnumerable<Finding> OfNewTrials(TrialSet trials, ITransformer model)
    {
        if (ModelSignalCheck.Picks(trials.Layout, model.FindStep<TrialTransformer>()!.InputLayout) is not { } picks)
            return [];
        bool[] alive = new TrainedLevel([.. ModelExtensions.Steps(model)]).Alive;
        HashSet<string> used =
        [
            .. picks.Where((_, channel) => alive[channel]).Select(pick => trials.Layout.NamesOrNumbers()[pick]),
        ];
        return ModelSignalCheck
            .ByFile(trials)
            .SelectMany(file => FindingsOf(trials.Where(file.Contains), file.Key, used.Contains));
    }

    private static IEnumerable<Finding> FindingsOf(TrialSet trials, string place, Func<string, bool> isUsed)
    {
        foreach (
            var alike in ChannelQuality.Check(trials).Where(problem => isUsed(problem.Channel)).GroupBy(problem => problem.Fault)
        )
        {
            FindingDescriptor? kind = alike.Key switch
            {
                ChannelFault.Flat => SignalFindings.Flat,
                ChannelFault.Railed => SignalFindings.Railed,
                ChannelFault.Mains => SignalFindings.Hum,
                _ => null,
            };
            string[] names = [.. alike.Select(problem => problem.Channel)];
            string first = char.IsAsciiDigit(names[0].FirstOrDefault()) ? $"channel {names[0]}" : names[0];
            string others = names.Length > 1 ? $", and likewise {PlainText.List(names.Skip(1))}" : "",
                verb = alike.Key == ChannelFault.Mains ? "has" : "is";
            if (kind is not null)
                yield return kind.At(place, $"{first} {verb} {alike.First().Description}{others}.").WithChannels(names);
        }
    }
}
