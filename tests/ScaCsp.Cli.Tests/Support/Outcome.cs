using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace ScaCsp.Cli.Tests;

/// <summary>What a run of the tool gave.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public string Text => ExitCode == 0 ? Output : throw new InvalidOperationException($"Exit code {ExitCode}: {Error}");

    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Text);

    /// <summary>The only method of an evaluation.</summary>
    public JsonElement Result => Assert.Single(Json.GetProperty("results").EnumerateArray());

    public static Outcome InProcess(string[] args, CancellationToken cancellation = default) => Fed("", args, cancellation);

    /// <summary>Runs in this process, with text on standard input.</summary>
    public static Outcome Fed(string input, string[] args, CancellationToken cancellation = default)
    {
        using StringWriter output = new(),
            error = new();
        var terminal = new Terminal(output, error) { Input = new StringReader(input), ProgressDelay = Timeout.InfiniteTimeSpan };
        int exitCode = Tool.Run(args, terminal, cancellation);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    public static Process Start(params string[] args)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        // The tests' own list of assemblies has the ML.NET version that is being tested.
        string assemblies = Path.ChangeExtension(typeof(Outcome).Assembly.Location, "deps.json");
        return Process.Start(
            new ProcessStartInfo(host, ["exec", "--depsfile", assemblies, typeof(Tool).Assembly.Location, .. args])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                Environment = { ["LC_ALL"] = "de_DE.ISO-8859-1" },
            }
        );
    }

    public static Outcome InNewProcess(params string[] args)
    {
        using Process process = Start(args);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }

    /// <summary>The first line of standard error that ends in a finding's code. Fails if none does.</summary>
    public string Raised(string code)
    {
        string line = Array.Find(Error.Split(Environment.NewLine), line => line.EndsWith($"[{code}]", StringComparison.Ordinal));
        Assert.True(line is not null, $"No finding has the code {code}. Standard error has:\n{Error}");
        return line;
    }

    public void NotRaised(params string[] codes) => Assert.All(codes, code => Assert.DoesNotContain($"[{code}]", Error));

    /// <summary>One error that has these words, and no results.</summary>
    public void AssertRefused(string words)
    {
        string[] lines = Error.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
        string message = Assert.Single(lines, line => line.Split(':')[0] is not ("warning" or "note"));
        Assert.Equal((1, ""), (ExitCode, Output));
        Assert.StartsWith("error: ", message);
        Assert.Contains(words, message);
        Assert.DoesNotContain("(Parameter", message);
    }
}

internal static class JsonFields
{
    public static JsonElement[] Items(this JsonElement parent, string name) => [.. parent.GetProperty(name).EnumerateArray()];

    public static string[] Texts(this JsonElement parent, string name) =>
        [.. parent.Items(name).Select(item => item.GetString())];

    public static string Text(this JsonElement parent, string name) => parent.GetProperty(name).GetString();

    public static double Number(this JsonElement parent, string name) => parent.GetProperty(name).GetDouble();
}
