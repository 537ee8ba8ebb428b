using System.Diagnostics;
using System.Text.Json;

namespace ScaCsp.MLNet.Tests;

internal static class Checks
{
    public static float[] Flat(this IDataView data, string column) =>
        data.Schema[column].Type is VectorDataViewType
            ? [.. data.GetColumn<float[]>(column).SelectMany(row => row)]
            : [.. data.GetColumn<float>(column)];

    public static IDataView FitTransform(this IEstimator<ITransformer> estimator, IDataView data) =>
        estimator.Fit(data).Transform(data);

    public static string[] Predictions(this ITransformer model, IDataView data) =>
        Names(model.Transform(data), "PredictedLabel");

    public static void Close(IEnumerable<float> expected, IEnumerable<float> actual, double tolerance) =>
        Close(expected.Select(value => (double)value), actual.Select(value => (double)value), tolerance);

    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] left = [.. expected],
            right = [.. actual];
        Assert.NotEmpty(left);
        Assert.Equal(left.Length, right.Length);
        for (int i = 0; i < left.Length; i++)
            Assert.True(
                Math.Abs(left[i] - right[i]) <= tolerance,
                $"Value {i} is {right[i]}, not within {tolerance} of {left[i]}."
            );
    }

    public static void Fails<TException>(Action action, params string[] phrases)
        where TException : Exception
    {
        string message = Assert.ThrowsAny<TException>(action).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    public static long AllocatedBy(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public static ITransformer Reloaded(this MLContext ml, ITransformer model, DataViewSchema schema)
    {
        using var zip = new MemoryStream();
        ml.Model.Save(model, schema, zip);
        zip.Position = 0;
        return new MLContext().Model.Load(zip, out _);
    }

    public static string FixturePath(params string[] parts) => Path.Combine([AppContext.BaseDirectory, "Fixtures", .. parts]);

    public static JsonElement Json(string path) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path));

    public static float[] Floats(this JsonElement array) => array.Deserialize<float[]>()!;

    /// <summary>Runs ScaCsp.ModelHost on the data, and returns its lines.</summary>
    public static string[] RunHost(string command, IDataView data, int processors, params string[] models)
    {
        using var folder = new TempFolder();
        using (var file = File.Create(folder.PathOf("data.idv")))
            new MLContext().Data.SaveAsBinary(data, file);
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "ScaCsp.ModelHost.dll"), command, folder.PathOf("data.idv"), .. models]
        )
        {
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_PROCESSOR_COUNT"] = $"{processors}" },
        };
        using var process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }

    public static string[] Names(this IDataView data, string column) => new LabelColumn(data.Schema, column).ReadNames(data);
}
