using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet.Interop;
using static ScaCsp.MLNet.LayoutAnnotations;
using static ScaCsp.MLNet.SchemaChecks;

namespace ScaCsp.MLNet;

/// <summary>A column of trials or covariances, bound to the layout in which a component wants them.</summary>
/// <param name="Column">The column in its schema.</param>
/// <param name="Layout">The wanted layout.</param>
/// <param name="Picks">Where each wanted channel is in the column; null if they are the column's own, in order.</param>
/// <param name="SourceChannels">The channels that the column has.</param>
internal sealed record TrialColumn(DataViewSchema.Column Column, TrialLayout Layout, int[]? Picks, int SourceChannels)
{
    public const string Dimensions = "channels, samples";

    /// <summary>Whether neither an option nor an annotation said if rows are trials or covariances.</summary>
    public bool KindIsAssumed { get; private init; }

    /// <summary>Takes the layout from the column's type and annotations, and from the options.</summary>
    public static TrialColumn ForTraining(DataViewSchema schema, string name, InputOptions? options = null)
    {
        DataViewSchema.Column column = schema.Require(name);
        RequireFloats(Shapes.Of(column), Dimensions);
        var type = (VectorDataViewType)column.Type;
        IReadOnlyList<FrequencyBand> bands = Bands(column);
        IReadOnlyList<string> annotatedNames = ChannelNames(column),
            names = options?.ChannelNames ?? annotatedNames;
        if (
            annotatedNames.Count > 0
            && !names.Select(ChannelMatcher.Normalize).SequenceEqual(annotatedNames.Select(ChannelMatcher.Normalize))
        )
            throw Mismatch($"ChannelNames differs from the names that column '{name}' has: {string.Join(", ", annotatedNames)}.");
        bool? isCovariance = Agreed(
            options?.InputIsCovariance,
            Scalar<bool>(column, nameof(TrialLayout.IsCovariance)),
            "InputIsCovariance",
            name
        );

        int[] dimensions = [.. type.Dimensions.Skip(bands.Count > 0 ? 1 : 0)];
        int channels = Agreed(options?.ChannelCount, dimensions.Length == 2 ? dimensions[0] : null, "ChannelCount", name)
            ?? names.Count;
        if (dimensions.Length is not (1 or 2) || channels == 0)
        {
            throw Mismatch(
                $"Column '{name}' is {type}, which does not say which values are channels. "
                    + $"Declare it as [VectorType({Dimensions})], or give a flat vector's ChannelCount in the options."
            );
        }
        int length = type.Size / Math.Max(1, bands.Count) / channels;
        var layout = new TrialLayout
        {
            Channels = channels,
            Samples = isCovariance == true ? Scalar<int>(column, nameof(TrialLayout.Samples)) ?? 0 : length,
            IsCovariance = isCovariance == true,
            ChannelNames = names,
            SampleRate = Agreed(options?.SampleRate, Scalar<double>(column, nameof(TrialLayout.SampleRate)), "SampleRate", name),
            WindowStart = Scalar<double>(column, nameof(TrialLayout.WindowStart)),
            MarginBefore = Scalar<int>(column, nameof(TrialLayout.MarginBefore)) ?? 0,
            MarginAfter = Scalar<int>(column, nameof(TrialLayout.MarginAfter)) ?? 0,
            Bands = bands,
        };
        layout.Validate();
        return layout.ValueCount == type.Size
            ? new TrialColumn(column, layout, null, channels) { KindIsAssumed = isCovariance is null }
            : throw Mismatch(
                $"Column '{name}' is {type}, which is not {channels} × "
                    + $"{(layout.IsCovariance ? $"{channels}" : "a whole number of samples")}."
            );
    }

    /// <summary>
    /// Checks a column against the layout that a model was trained on, matching channels by name where both have names.
    /// </summary>
    public static TrialColumn ForScoring(DataViewSchema schema, string name, TrialLayout trained)
    {
        DataViewSchema.Column column = schema.Require(name);
        string declaration = string.Join(", ", trained.ColumnType.Dimensions);
        RequireFloats(Shapes.Of(column), declaration);
        RequireSameSignal(column, trained);

        IReadOnlyList<string> names = trained.ChannelNames.Count > 0 ? ChannelNames(column) : [];
        int[]? picks = names.Count > 0 ? ChannelMatcher.Match(trained.ChannelNames, names) : null;
        TrialLayout expected = names.Count > 0 ? trained with { Channels = names.Count } : trained;
        var type = (VectorDataViewType)column.Type;
        if (type.Size != expected.ValueCount || (type.Dimensions.Length > 1 && !type.Equals(expected.ColumnType)))
        {
            throw Mismatch(
                $"Column '{name}' is {type}, but the model was trained on {trained.ColumnType}. "
                    + $"Cut the trials as in training, and declare them as [VectorType({declaration})]."
            );
        }
        return new TrialColumn(
            column,
            trained,
            picks?.SequenceEqual(Enumerable.Range(0, names.Count)) == false ? picks : null,
            expected.Channels
        );
    }

    /// <summary>Refuses what only a filter step can take or what only the filter bank's step can.</summary>
    public TrialColumn RequireWindows(bool inBands = false)
    {
        if (Layout.WindowSamples != Layout.Samples)
        {
            throw Mismatch(
                $"The trials in column '{Column.Name}' still have margins of {Layout.MarginBefore} and {Layout.MarginAfter} "
                    + "samples. Put Transforms.BandPass first, which crops them, or cut the trials without a margin."
            );
        }
        return (Layout.Bands.Count > 0) == inBands
            ? this
            : throw Mismatch(
                inBands
                    ? $"Column '{Column.Name}' has a single band. Put Transforms.FilterBank before Transforms.FilterBankScaCsp."
                    : $"Column '{Column.Name}' holds a filter bank's bands. Use Transforms.FilterBankScaCsp on it."
            );
    }

    private static void RequireSameSignal(DataViewSchema.Column column, TrialLayout trained)
    {
        static string Kind(bool isCovariance) => isCovariance ? "covariances" : "trials";

        if (Scalar<bool>(column, nameof(TrialLayout.IsCovariance)) is { } isCovariance && isCovariance != trained.IsCovariance)
            throw Mismatch(
                $"Column '{column.Name}' holds {Kind(isCovariance)}, but the model was trained on {Kind(trained.IsCovariance)}."
            );
        if (Scalar<double>(column, nameof(TrialLayout.SampleRate)) is { } rate && !trained.HasSampleRate(rate))
            throw Mismatch(
                Invariant(
                    $"Column '{column.Name}' is sampled at {rate} Hz, but the model was trained at {trained.SampleRate} Hz."
                )
            );
        if (Scalar<int>(column, nameof(TrialLayout.MarginBefore)) is > 0 and int margin && margin != trained.MarginBefore)
            throw Mismatch(
                $"Column '{column.Name}' has a leading margin of {margin} samples, but the model expects {trained.MarginBefore}."
            );
    }

    private static T? Agreed<T>(T? option, T? found, string setting, string column)
        where T : struct =>
        option is null || found is null || option.Equals(found)
            ? option ?? found
            : throw Mismatch(Invariant($"{setting} is set to {option}, but column '{column}' says {found}."));
}
