using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Persistence;

/// <summary>Writes and reads a <see cref="ControlModel"/>, as docs/model-format.md describes it.</summary>
internal static class ControlPayload
{
    public static void Write(ModelWriter writer, ControlModel model)
    {
        void WriteScores(LinearScores scores) =>
            writer.WriteNumbers([.. scores.Directions.SelectMany(view => view.Values), .. scores.Biases]);
        writer.WriteList(model.Classes, writer.Write);
        foreach (TangentSpace space in model.Spaces.OfViews)
            AutoPayload.WriteSpace(writer, space);
        writer.WriteNumbers(model.Adaptation.UsualLengths);
        writer.Write(model.Adaptation.FollowsDrift);
        writer.WriteMatrix(model.Scorer.Filters ?? new Matrix(0, 0));
        WriteScores(model.Scorer.Now);
        writer.Write(model.Scorer.Earlier is not null);
        if (model.Scorer.Earlier is { } earlier)
            WriteScores(earlier);
        writer.WriteNumbers([model.Slope, model.Midpoint, model.Threshold, model.EvidenceTime, model.Effort]);
    }

    public static ControlModel Read(ModelReader reader, TrialLayout layout)
    {
        ModelReader.Check(layout is { IsCovariance: false, SampleRate: not null }, "its windows have no sample rate");
        string[] classes = reader.ReadClasses();
        View[] views = ControlModel.ViewsOf(layout);
        var spaces = new TangentSpaces([.. views.Select(_ => AutoPayload.ReadSpace(reader, layout))]);
        var adaptation = new Adaptation(reader.ReadNumbers(views.Length), reader.ReadBoolean());
        Matrix? filters = reader.ReadInt(0, int.MaxValue) is > 0 and int count ? reader.ReadMatrix(count, layout.Channels) : null;
        ModelReader.Check(filters is null || views.Length == 1, "its filters do not fit its bands");
        LinearScores ReadScores() =>
            new(
                [.. views.Select(_ => reader.ReadMatrix(classes.Length - 1, filters?.Rows ?? Packed.Length(layout.Channels)))],
                reader.ReadNumbers(classes.Length - 1)
            );
        return new ControlModel
        {
            Layout = layout,
            Classes = classes,
            Spaces = spaces,
            Adaptation = adaptation,
            Scorer = new(ReadScores(), reader.ReadBoolean() ? ReadScores() : null, filters),
            Slope = reader.ReadFinite(),
            Midpoint = reader.ReadFinite(),
            Threshold = reader.ReadFinite(),
            EvidenceTime = reader.ReadFinite(),
            Effort = reader.ReadFinite(),
        };
    }
}
