using ScaCsp.MLNet.Algorithms;

namespace ScaCsp.MLNet.Persistence;

/// <summary>Writes and reads an <see cref="AutoModel"/>, as docs/model-format.md describes it.</summary>
internal static class AutoPayload
{
    private static readonly AlignmentMode?[] Alignments = [null, AlignmentMode.Batch, AlignmentMode.Online];

    public static void Write(ModelWriter writer, AutoModel model)
    {
        writer.WriteList(model.Classes, writer.Write);
        writer.WriteList([.. model.Views.Index()], entry =>
        {
            var (index, view) = entry;
            writer.Write(view.Band);
            writer.Write(view.Start);
            writer.Write(view.Length);
            WriteSpace(writer, model.Spaces.OfViews[index]);
            writer.WriteNumbers(model.Scores.Directions[index].Values);
            writer.Write(model.Shares[index]);
        });
        writer.WriteNumbers([.. model.Scores.Biases, model.Sharpness]);
        writer.Write(model.BurstReach);
        writer.Write(Array.IndexOf(Alignments, model.Alignment));
        if (model.Adaptation is not { } adaptation)
            return;
        writer.WriteNumbers(adaptation.UsualLengths);
        writer.Write(adaptation.FollowsDrift);
        writer.Write(adaptation.IsChecked);
    }

    public static AutoModel Read(ModelReader reader, TrialLayout layout, bool isAdaptive)
    {
        string[] classes = reader.ReadClasses();
        int length = Packed.Length(layout.Channels);
        (View View, TangentSpace TangentSpace, Matrix Directions, double Share) ReadEntry() =>
            (ReadView(reader, layout), ReadSpace(reader, layout), reader.ReadMatrix(classes.Length, length), reader.ReadFinite());
        var views = reader.ReadList(ReadEntry, 1);
        return new AutoModel
        {
            Layout = layout,
            Classes = classes,
            Views = [.. views.Select(view => view.View)],
            Spaces = new TangentSpaces([.. views.Select(view => view.TangentSpace)]),
            Shares = [.. views.Select(view => view.Share)],
            Scores = new LinearScores([.. views.Select(view => view.Directions)], reader.ReadNumbers(classes.Length)),
            Sharpness = reader.ReadFinite(),
            BurstReach = reader.ReadInt(0, layout.IsCovariance ? 0 : layout.Samples),
            Alignment = Alignments[reader.ReadInt(0, Alignments.Length - 1)],
            Adaptation = isAdaptive ? new(reader.ReadNumbers(views.Length), reader.ReadBoolean(), reader.ReadBoolean()) : null,
        };
    }

    public static void WriteFilters(ModelWriter writer, ViewFilters[] filters) =>
        writer.WriteList(filters, view =>
        {
            writer.Write(view.View);
            writer.WriteSpatialModel(view.Model);
        });

    public static ViewFilters[] ReadFilters(ModelReader reader, AutoModel model)
    {
        int views = model.Views.Length;
        ViewFilters ReadEntry() => new(reader.ReadInt(0, views - 1), reader.ReadSpatialModel(model.Layout.Channels));
        ViewFilters[] filters = reader.ReadList(ReadEntry, views, views);
        ModelReader.Check(
            filters.All(view => view.Model.TangentWhitener is null && view.HasFeatures == filters[0].HasFeatures),
            "its filters do not fit its views"
        );
        return filters;
    }

    private static View ReadView(ModelReader reader, TrialLayout layout)
    {
        int band = reader.ReadInt(0, Math.Max(0, layout.Bands.Count - 1)),
            start = reader.ReadInt(0, layout.IsCovariance ? 0 : layout.Samples);
        return new View(band, start, reader.ReadInt(layout.IsCovariance ? layout.Channels : 2, layout.RowLength - start));
    }

    public static void WriteSpace(ModelWriter writer, TangentSpace space)
    {
        writer.WriteNumbers(space.Scales);
        writer.WriteMatrix(space.Axes);
        writer.WriteNumbers([.. space.Variances, .. space.Centre]);
    }

    public static TangentSpace ReadSpace(ModelReader reader, TrialLayout layout)
    {
        double[] scales = reader.ReadNumbers(layout.Channels);
        Matrix axes = reader.ReadMatrix(reader.ReadInt(1, layout.Channels), layout.Channels);
        double[] variances = reader.ReadNumbers(axes.Rows);
        ModelReader.Check(Array.TrueForAll(variances, variance => variance > 0), "it has a variance that is not positive");
        return new TangentSpace(scales, axes, variances, reader.ReadNumbers(Packed.Length(layout.Channels)));
    }
}
