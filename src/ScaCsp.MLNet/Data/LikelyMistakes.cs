using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;

namespace ScaCsp.MLNet;

/// <summary>Warns, through <c>MLContext.Log</c>, of input that is valid but seldom meant.</summary>
internal static class LikelyMistakes
{
    public static void WarnIfTransposed(this IHostEnvironment host, TrialColumn trials)
    {
        if (trials.Layout is { IsCovariance: false, ChannelNames.Count: 0 } layout && layout.Channels > layout.Samples)
        {
            host.Report(
                ColumnFindings.Transposed.Create(
                    $"Column '{trials.Column.Name}' has {layout.Channels} channels of {layout.Samples} samples. "
                        + "Trials are channels × samples: check that yours are not transposed."
                )
            );
        }
    }

    /// <summary>A later column of the same channels, with the annotations that a band-pass writes, is its output.</summary>
    public static void WarnIfUnfiltered(this IHostEnvironment host, DataViewSchema schema, TrialColumn trials, string output)
    {
        bool IsFiltered(DataViewSchema.Column column) =>
            column is { IsHidden: false, Type: VectorDataViewType { Dimensions: [.., int channels, _] } }
            && channels == trials.Layout.Channels
            && column.Annotations.Schema.GetColumnOrNull(nameof(TrialLayout.MarginBefore)) is not null
            && LayoutAnnotations.Scalar<bool>(column, nameof(TrialLayout.IsCovariance)) == false;
        if (!trials.Layout.IsCovariance && schema.Skip(trials.Column.Index + 1).Where(IsFiltered).ToArray() is [.., var filtered])
        {
            // One name means the input too in ML.NET. Here it would replace the filtered trials by something made of the raw
            // ones.
            if (filtered.Name == output)
            {
                throw new ArgumentException(
                    $"This step would overwrite the filtered trials in '{output}' from column '{trials.Column.Name}'. "
                        + $"To read them, give it inputColumnName: \"{output}\"."
                );
            }
            host.Report(
                ColumnFindings.UnfilteredColumn.Create(
                    $"This step reads column '{trials.Column.Name}', not the filtered trials in '{filtered.Name}'. "
                        + $"To use those, give it inputColumnName: \"{filtered.Name}\"."
                )
            );
        }
    }
}
