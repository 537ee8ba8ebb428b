using Microsoft.ML;
using ScaCsp.MLNet.Algorithms;
using ScaCsp.MLNet.Persistence;
using ScaCsp.MLNet.Views;

namespace ScaCsp.MLNet;

/// <summary>
/// Recentres each recording by its own mean covariance R, without labels: C becomes R^-½ C R^-½. In batch mode R comes from
/// the data being transformed, test data included. Online it comes from earlier trials only, and each cursor, prediction
/// engine or streaming decoder keeps its own, unless it is run with an <see cref="AlignmentState"/>.
/// </summary>
public sealed class AlignmentTransformer : TrialTransformer, IFollowsGain
{
    internal const string Name = "Alignment";

    private readonly Aligner _aligner;

    internal AlignmentTransformer(ColumnNames columns, TrialLayout layout, string? recordingColumn, Aligner aligner)
        : base(columns, layout) => (RecordingColumnName, _aligner) = (recordingColumn, aligner);

    /// <summary>Which trials the mean is taken from.</summary>
    public AlignmentMode Mode => _aligner.Start is null ? AlignmentMode.Batch : AlignmentMode.Online;

    /// <summary>The column that tells recordings apart, if any.</summary>
    public string? RecordingColumnName { get; }

    /// <summary>False in batch mode, where a row's result depends on later rows.</summary>
    public override bool IsRowToRowMapper => Mode == AlignmentMode.Online;

    bool IFollowsGain.FollowsGain => true;

    internal Aligner Aligner => _aligner;

    internal override string FormatName => Name;

    internal override DataViewSchema.DetachedColumn OutputColumn => ColumnOf(InputLayout with { IsCovariance = true });

    internal static AlignmentTransformer Read(ModelReader reader, ColumnNames columns, TrialLayout layout) =>
        new(
            columns,
            layout,
            reader.ReadText() is { Length: > 0 } recordingColumn ? recordingColumn : null,
            new Aligner(
                reader.ReadNumbers(layout.Channels),
                reader.ReadInt(0, layout.Channels) is > 0 and int rank ? reader.ReadMatrix(rank, layout.Channels) : null,
                reader.ReadBoolean(),
                reader.ReadInt(1, int.MaxValue)
            )
        );

    internal override void WriteState(ModelWriter writer)
    {
        writer.Write(RecordingColumnName ?? "");
        writer.WriteNumbers(_aligner.Scales);
        writer.WriteMatrix(_aligner.Start ?? new Matrix(0, 0));
        writer.Write(_aligner.Geometric);
        writer.Write(_aligner.PriorTrials);
    }

    private protected override ColumnMapper CreateMapper(DataViewSchema schema, TrialColumn trials, IDataView? data)
    {
        LabelColumn? recordings =
            RecordingColumnName is { } name && (Mode == AlignmentMode.Batch || schema.GetColumnOrNull(name) is not null)
                ? new LabelColumn(schema, name)
                : null;
        return Mode == AlignmentMode.Online
            ? AlignmentMapper.Online(this, schema, trials, recordings, overlap => new RunningMean(_aligner, overlap), mean =>
            {
                var scratch = RunningMean.ScratchFor(_aligner);
                return CreateFunction(covariance => mean().Align(covariance, scratch));
            })
            : AlignmentMapper.Batch(
                this,
                schema,
                trials,
                recordings,
                () => WhitenEachRecording(data!, trials, recordings),
                mean =>
                {
                    var steps = new Dictionary<Matrix, Aligner.Step>();
                    return CreateFunction(covariance =>
                    {
                        Matrix whitener = mean();
                        if (!steps.TryGetValue(whitener, out Aligner.Step? align))
                            steps[whitener] = align = _aligner.Fixed(whitener);
                        align(covariance);
                    });
                });
    }

    private TrialFunction CreateFunction(Aligner.Step align)
    {
        var reader = new CovarianceReader(InputLayout);
        double[] packed = new double[Packed.Length(InputLayout.Channels)];
        return (trial, output) =>
        {
            reader.Read(trial, packed);
            // An unusable trial passes unchanged, so that the next step can say what is wrong with it.
            if (CovarianceReader.IsUsable(packed))
                align(packed);
            CovarianceReader.Write(packed, output);
        };
    }

    private Dictionary<Label, Matrix> WhitenEachRecording(IDataView data, TrialColumn trials, LabelColumn? recordings)
    {
        var rows = new List<(Label Recording, double[] Covariance)>();
        CovarianceScan.Run(data, trials, recordings, training: false, (recording, packed) =>
            rows.Add((recording ?? default, [.. packed]))
        );
        return rows.GroupBy(row => row.Recording, row => row.Covariance)
            .ToDictionary(
                group => group.Key,
                group =>
                {
                    Aligner.RequireBatch(group.Count(), recordings?.NameOf(group.Key));
                    return _aligner.WhitenerOf([.. group]);
                }
            );
    }
}
