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

// Only stream writes without end, and has to notice that nobody reads. Its reader may be left behind, so nothing is disposed.
var input = new StreamReader(Console.OpenStandardInput(), utf8);
var output = new StreamWriter(args is ["stream", ..] ? Terminal.OpenOutput() : Console.OpenStandardOutput(), utf8)
{
    AutoFlush = true,
};
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
int exitCode = Tool.Run(
    args,
    new Terminal(output, error)
    {
        Input = input,
        UnreadOutput = Terminal.WatchOutputPipe(),
        OutputWidth = Console.IsOutputRedirected || Console.WindowWidth <= 0 ? null : Console.WindowWidth,
        ErrorWidth = Console.IsErrorRedirected || Console.WindowWidth <= 0 ? null : Console.WindowWidth,
    },
    stop.Token
);

if (setsCodePage)
    Console.OutputEncoding = original;
return exitCode;
