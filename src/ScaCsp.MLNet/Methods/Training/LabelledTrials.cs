using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;

namespace ScaCsp.MLNet;

/// <summary>Preprocessed rows, with their labels as slots of the key column <see cref="Method.LabelKey"/>.</summary>
internal sealed class LabelledTrials
{
    private const string Label = "Label";

    public LabelledTrials(Preprocessing done)
    {
        (ML, Settings, Column) = (done.ML, done.Settings, done.Column);
        Original = new LabelColumn(done.Data.Schema, Label) { Host = ML };
        List<Label?> rows = Original.ReadAll(done.Data);
        Original.RequireClasses([.. rows.OfType<Label>().Distinct()], rows.Count);
        IEstimator<ITransformer> toKeys =
            Original.Column.Type is KeyDataViewType
                ? ML.Transforms.CopyColumns(Method.LabelKey, Label)
                : ML.Transforms.Conversion.MapValueToKey(
                    Method.LabelKey,
                    Label,
                    keyOrdinality: ValueToKeyMappingEstimator.KeyOrdinality.ByValue
                );
        Data = toKeys.Fit(done.Data).Transform(done.Data);
        Keys = new LabelColumn(Data.Schema, Method.LabelKey);
        Classes = [.. Enumerable.Range(0, Keys.SlotCount).Select(slot => Keys.NameOf(new Label(slot)))];
        Labels = [.. Keys.ReadAll(Data).Select(key => (int?)key?.Number ?? -1)];
    }

    public MLContext ML { get; }

    public DecodingMethod Settings { get; }

    public IDataView Data { get; }

    /// <summary>The trials or covariances.</summary>
    public string Column { get; }

    /// <summary>The label as the user gave it, for messages.</summary>
    public LabelColumn Original { get; }

    public LabelColumn Keys { get; }

    /// <summary>The name of each slot.</summary>
    public string[] Classes { get; }

    /// <summary>Each row's slot, or −1.</summary>
    public int[] Labels { get; }

    public int[] Groups => field ??= MLNet.Groups.Read(Data, Labels.Length);

    public int[] Rows(Func<int, bool> keeps) => [.. Enumerable.Range(0, Labels.Length).Where(keeps)];

    /// <summary>The slots that these labels have, ascending. Throws unless there are two.</summary>
    public int[] RequireClasses(int[] labels)
    {
        int[] present = [.. labels.Where(label => label >= 0).Distinct().Order()];
        if (present is [int only])
            throw LabelColumn.OneClass(Classes[only], Label);
        Original.RequireClasses([.. present.Select(slot => new Label(slot))], 0);
        return present;
    }
}
