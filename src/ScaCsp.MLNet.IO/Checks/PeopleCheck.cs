namespace ScaCsp.MLNet.IO;

/// <summary>Finds files of several people among trials that are scored as one person's.</summary>
internal sealed class PeopleCheck : Check
{
    public override IEnumerable<Finding> OfExperiment(TrialSet training, TrialSet? test)
    {
        string[] people =
        [
            .. training
                .Trials.Select(trial => trial.Recording)
                .Distinct()
                .Select(PersonNames.StatedOrLikely)
                .OfType<string>()
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        if (people.Length > 1)
        {
            yield return EvaluationFindings.SeveralPeople.Create(
                $"The files seem to come from {people.Length} people ({PlainText.List(people)}), whose trials are pooled "
                    + "as if they were one person's. A study scores each person, or leaves each out in turn: see scacsp study."
            );
        }
    }
}
