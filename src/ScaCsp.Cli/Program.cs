using System.Runtime.InteropServices;
using System.Text;
using ScaCsp.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Encoding original = Console.OutputEncoding;

// A Windows console decodes bytes by its code page, which outlives the process and so is put back.
bool setsCodePage = OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected);
if (setsCodePage)
    Console.OutputEncoding = utf8;

using var stop = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    // A second signal ends the process at once.
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
int exitCode = Tool.Run(
    args,
    new Terminal(output, error)
    {
        OutputWidth = Console.IsOutputRedirected || Console.WindowWidth <= 0 ? null : Console.WindowWidth,
        ErrorWidth = Console.IsErrorRedirected || Console.WindowWidth <= 0 ? null : Console.WindowWidth,
    },
    stop.Token
);

if (setsCodePage)
    Console.OutputEncoding = original;
return exitCode;
