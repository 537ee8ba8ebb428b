using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ScaCsp.Cli;

/// <summary>Where samples come from, and where results and messages go. A stream has a width only if it is a screen.</summary>
internal sealed partial record Terminal(TextWriter Output, TextWriter Error)
{
    // EPIPE, on Linux and macOS alike.
    private const int BrokenPipe = 32;

    public TextReader Input { get; init; } = TextReader.Null;

    /// <summary>The bytes of output that their reader has not yet taken; 0 where the system does not say.</summary>
    public Func<int> UnreadOutput { get; init; } = () => 0;

    public int? OutputWidth { get; init; }

    public int? ErrorWidth { get; init; }

    /// <summary>Work that is over sooner shows no progress.</summary>
    public TimeSpan ProgressDelay { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Standard output as a stream that fails when the pipe's reader has gone. The console's own ignores that, and a command
    /// that writes for ever would never end. Screens and files have no such reader, and keep the console's.
    /// </summary>
    public static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return pipe.CanSeek ? Console.OpenStandardOutput() : pipe;
    }

    public static bool IsClosedPipe(IOException error) => error.HResult == BrokenPipe;

    /// <summary>
    /// What waits in the pipe of standard output. A pipe holds a minute of decisions before a write has to wait.
    /// </summary>
    public static Func<int> WatchOutputPipe()
    {
        const nuint BytesWaiting = 0x541B;
        bool isPipe =
            OperatingSystem.IsLinux()
            && new FileInfo("/proc/self/fd/1").LinkTarget?.StartsWith("pipe:", StringComparison.Ordinal) == true;
        return () => isPipe && Ioctl(1, BytesWaiting, out int bytes) == 0 ? bytes : 0;
    }

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Ioctl(int descriptor, nuint request, out int result);
}
