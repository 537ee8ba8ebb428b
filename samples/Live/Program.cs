// The whole loop in a web page: cue a calibration, train, and move a cursor.
//   dotnet run --project samples/Live                                                    a simulated headset
//   dotnet run --project samples/Live -- --replay run1.edf,run2.edf --left T1 --right T2  recordings of yours
// --port N chooses the port. For a real headset, implement IAmplifier.
using Live;

IConfiguration flags = new ConfigurationBuilder().AddCommandLine(args).Build();
try
{
    IAmplifier amplifier = flags["replay"] is { } files
        ? new RecordedAmplifier(files.Split(','), flags["left"] ?? Session.Left, flags["right"] ?? Session.Right)
        : new SimulatedAmplifier();
    await using WebApplication server = Server.Create(new Session(amplifier), flags.GetValue<ushort>("port"));
    await server.StartAsync();
    Console.WriteLine($"Open {server.Urls.Single()} in a browser. Ctrl+C stops it.");
    await server.WaitForShutdownAsync();
    return 0;
}
catch (Exception error) when (error is IOException or ArgumentException or InvalidOperationException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
