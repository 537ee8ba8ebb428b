using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Onnx;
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

    // The summed margin that counts as a quarter of a vote.
    private const double QuarterVoteMargin = 10;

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

    private bool IsPairwise => _members[0].Opponent >= 0;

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
            {
                double margin = margins[slot];
                evidence[slot] += (float)(IsPairwise ? margin / (2 * (QuarterVoteMargin + Math.Abs(margin))) : margin);
            }
            FeatureExtractor.SpreadMissing(evidence);
        };
    }

    private protected override Tensor Export(Tensor rows)
    {
        Tensor Margin(CspMember member) =>
            rows.Features(InputLayout, member.Model).Dot(new Matrix(1, member.Weights.Length, member.Weights)) + member.Bias;
        Tensor ToSlots(Tensor ofMembers, Func<CspMember, int> slotOf)
        {
            IEnumerable<double> chosen = _members.SelectMany(_ => Enumerable.Range(0, _slotNames.Length), (member, slot) =>
                slotOf(member) == slot ? 1.0 : 0
            );
            return ofMembers.Times(rows.Constant(chosen, [_members.Length, _slotNames.Length]));
        }

        Tensor margins = Tensor.Concat(1, [.. _members.Select(Margin)]),
            evidence = ToSlots(margins, member => member.Class);
        if (IsPairwise)
        {
            Tensor summed = evidence - ToSlots(margins, member => member.Opponent),
                wins = margins.IfAbove(rows.Constant(0), rows.Constant(1), rows.Constant(0)),
                votes = ToSlots(wins, member => member.Class) + ToSlots(wins * -1 + 1, member => member.Opponent);
            evidence = votes + summed / ((summed.Abs() + QuarterVoteMargin) * 2);
        }
        return evidence.SpreadMissing();
    }
}
