using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// The two-class models of CSP-OVR or CSP-PW. Its column <c>CspEvidence</c> has a slot per key value: the class's log odds
/// against the rest, or its votes plus less than half a vote for its summed margin.
/// </summary>
public sealed class CspEnsembleTransformer : SpatialFilterTransformer
{
    internal const string Name = "CspEnsemble";

    private readonly string[] _slotNames;
    private readonly CspMember[] _members;

    internal CspEnsembleTransformer(
        ColumnNames columns,
        TrialLayout layout,
        string[] classes,
        string[] slotNames,
        CspMember[] members
    )
        : base(columns, layout, classes, [.. members.Select(member => member.Model)]) =>
        (_slotNames, _members) = (slotNames, members);

    internal override string FormatName => Name;

    private protected override IReadOnlyList<string> SlotNames => _slotNames;

    internal static CspEnsembleTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout)
    {
        string[] classes = reader.ReadClasses(),
            slots = reader.ReadClasses();
        CspMember ReadMember()
        {
            (int own, int opponent) = (reader.ReadInt(0, slots.Length - 1), reader.ReadInt(-1, slots.Length - 1));
            SpatialModel model = reader.ReadSpatialModel(layout.Channels);
            return new CspMember(own, opponent, model, reader.ReadNumbers(model.Count), reader.ReadFinite());
        }
        return new(columns, layout, classes, slots, reader.ReadList(ReadMember, 1));
    }

    internal bool IsTrainedFor(int slot) => _members.Any(member => member.Class == slot || member.Opponent == slot);

    internal override void WriteState(ModelWriter writer)
    {
        writer.WriteList(Classes, writer.Write);
        writer.WriteList(_slotNames, writer.Write);
        writer.WriteList(_members, member =>
        {
            writer.Write(member.Class);
            writer.Write(member.Opponent);
            writer.WriteSpatialModel(member.Model);
            writer.WriteNumbers([.. member.Weights, member.Bias]);
        });
    }

    private protected override TrialFunction CreateFunction()
    {
        FeatureExtractor[] extractors = [.. Models.Select(model => new FeatureExtractor(model, InputLayout))];
        float[] features = new float[Models.Max(model => model.Count)];
        double[] margins = new double[_slotNames.Length];
        bool pairwise = _members[0].Opponent >= 0;
        return (trial, evidence) =>
        {
            evidence.Clear();
            Array.Clear(margins);
            for (int i = 0; i < _members.Length; i++)
            {
                CspMember member = _members[i];
                extractors[i].Extract(trial, features.AsSpan(0, member.Model.Count));
                double margin = member.Bias;
                for (int j = 0; j < member.Weights.Length; j++)
                    margin += member.Weights[j] * features[j];
                margins[member.Class] += margin;
                if (member.Opponent < 0)
                    continue;
                margins[member.Opponent] -= margin;
                evidence[margin > 0 ? member.Class : member.Opponent]++;
            }
            for (int slot = 0; slot < margins.Length; slot++)
                evidence[slot] += (float)(pairwise ? margins[slot] / (2 * (10 + Math.Abs(margins[slot]))) : margins[slot]);
            FeatureExtractor.SpreadMissing(evidence);
        };
    }
}
