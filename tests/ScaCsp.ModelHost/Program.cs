// Does for the tests what needs a process of its own: "score DATA MODEL..." and "fit DATA". Prints one JSON array per result.
using System.Text.Json;
using Microsoft.ML;
using Microsoft.ML.Data;
using ScaCsp.MLNet;

var ml = new MLContext();
IDataView data = ml.Data.LoadFromBinary(args[1]);
if (args[0] == "fit")
    PrintFilters(ml, data);

// Nothing of ScaCsp.MLNet has been touched on this path: the stock loader must find it by itself.
foreach (string path in args[2..])
{
    IDataView scored = ml.Model.Load(path, out _).Transform(data);
    Console.WriteLine(
        JsonSerializer.Serialize(
            scored.Schema["Score"].Type is VectorDataViewType
                ? scored.GetColumn<float[]>("Score").SelectMany(scores => scores)
                : scored.GetColumn<float>("Score")
        )
    );
}

static void PrintFilters(MLContext ml, IDataView data)
{
    ScaCspOptions[] variants =
    [
        new(),
        new() { Reduction = NullSpaceReduction.Cnsr, ExtraSubspaces = Subspaces.SwRange },
        new() { Tangent = true },
        new() { Tikhonov = PenaltyWeight.Search },
    ];
    foreach (var options in variants)
        Console.WriteLine(JsonSerializer.Serialize(ml.Transforms.ScaCsp("Features", "Trial", options).Fit(data).Filters));
}
