using System.Text.Json;
using ScaCsp.Testing;

namespace ScaCsp.Benchmarks;

/// <summary>
/// The packages as a user has them, outside the checkout: the tool, and <see cref="UserProgram"/> in a console project of
/// its own. If SCACSP_INSTALLATION names a folder, they are installed there once and kept.
/// </summary>
internal sealed class Installation : IDisposable
{
    // No feed or cache has this version, so nothing else can stand in.
    private const string Version = "0.0.0-benchmark";

    private readonly TempFolder _temporary = new();
    private readonly string _folder;

    public Installation()
    {
        string? kept = Environment.GetEnvironmentVariable("SCACSP_INSTALLATION");
        _folder = Path.GetFullPath(kept ?? _temporary.PathOf("installation"));
        if (!Directory.Exists(PathOf("tools")))
            Install();
    }

    public string Tool => PathOf("tools/scacsp");

    public Dictionary<string, StepTime> Time(params string[] args) =>
        JsonSerializer.Deserialize<Dictionary<string, StepTime>>(Programs.Output("dotnet", [PathOf("built/app.dll"), .. args]))!;

    public void Dispose() => _temporary.Dispose();

    private static string Checkout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ScaCsp.MLNet.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("Run the benchmarks from a checkout.");
        return folder.FullName;
    }

    private string PathOf(string name) => Path.Combine(_folder, name);

    private void Install()
    {
        Console.Error.WriteLine("Packing and installing.");
        string root = Checkout(),
            feed = PathOf("feed");
        string[] packing = ["--output", feed, $"-p:PackageVersion={Version};RunAnalyzers=false;EnablePackageValidation=false"];
        foreach (string package in new[] { "ScaCsp.MLNet", "ScaCsp.MLNet.IO", "ScaCsp.Cli" })
            Programs.Output("dotnet", ["pack", Path.Combine(root, "src", package), .. packing]);

        Directory.CreateDirectory(PathOf("app"));
        foreach (string file in new[] { "UserProgram.cs", "Workload.cs", "Timing.cs" })
            File.Copy(Path.Combine(root, "tests", "ScaCsp.Benchmarks", file), PathOf($"app/{file}"), overwrite: true);
        File.WriteAllText(PathOf("app/Program.cs"), "ScaCsp.Benchmarks.UserProgram.Run(args);");
        File.WriteAllText(
            PathOf("app/app.csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <RestoreAdditionalProjectSources>../feed</RestoreAdditionalProjectSources>
                <RestorePackagesPath>../cache</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="ScaCsp.MLNet.IO" Version="{Version}" />
                <Using Include="Microsoft.ML;Microsoft.ML.Data;ScaCsp.MLNet" />
              </ItemGroup>
            </Project>
            """
        );
        Programs.Output("dotnet", ["build", PathOf("app"), "--configuration", "Release", "--output", PathOf("built")]);
        Programs.Output(
            "dotnet",
            ["tool", "install", "ScaCsp.Cli", "--version", Version, "--add-source", feed, "--tool-path", PathOf("tools")]
        );
    }
}
