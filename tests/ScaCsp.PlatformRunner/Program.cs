// Runs the tests where there is no SDK and so no `dotnet test`; see .ci/run-on. Usage: [FILTER]
using System.Reflection;
using ScaCsp.PlatformRunner;

// Tests that start `dotnet PROGRAM.dll` start this instead.
if (args is ["exec", "--depsfile", _, ..])
    args = args[3..];
if (args is [var program, .. var rest] && program.EndsWith(".dll", StringComparison.Ordinal))
    return Assembly.LoadFrom(program).EntryPoint!.Invoke(null, [rest]) as int? ?? 0;
if (Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is null)
    Environment.SetEnvironmentVariable("DOTNET_HOST_PATH", Environment.ProcessPath);

using var run = new TestRun(filter: args.FirstOrDefault() ?? "");
foreach (string path in Directory.GetFiles(AppContext.BaseDirectory, "*.Tests.dll").Order(StringComparer.Ordinal))
    run.Run(Assembly.LoadFrom(path));
return run.Summarise() ? 0 : 1;
