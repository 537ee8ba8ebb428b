using System.Runtime.InteropServices;

namespace ScaCsp.MLNet.IO;

/// <summary>liblsl's C API. The library is loaded by the first call, and only then.</summary>
internal static partial class LslNative
{
    public const int Float32 = 1,
        Text = 3,
        Lost = -2;

    private const string Library = "lsl",
        PathVariable = "PYLSL_LIB";

    private static readonly Lazy<nint> Handle = new(Load);

    private static readonly string[] Names =
    [
        "lsl",
        "liblsl.so.2",
        "liblsl64",
        "lsl64",
        "/usr/local/lib/liblsl.so",
        "/opt/homebrew/Frameworks/lsl.framework/lsl",
        "/usr/local/Frameworks/lsl.framework/lsl",
        "/opt/homebrew/lib/liblsl.dylib",
    ];

    /// <exception cref="InvalidOperationException">liblsl is missing. The message says how to install it.</exception>
    public static void Require() => _ = Handle.Value;

    /// <summary>Text that liblsl keeps.</summary>
    public static string Borrowed(nint text) => Marshal.PtrToStringUTF8(text) ?? "";

    /// <summary>Text that the caller must free.</summary>
    public static string Taken(nint text)
    {
        string copy = Borrowed(text);
        if (text != 0)
            DestroyString(text);
        return copy;
    }

    [LibraryImport(Library, EntryPoint = "lsl_local_clock")]
    public static partial double LocalClock();

    [LibraryImport(Library, EntryPoint = "lsl_resolve_bypred", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Resolve([Out] nint[] infos, uint length, string predicate, int minimum, double timeout);

    [LibraryImport(Library, EntryPoint = "lsl_get_xml")]
    public static partial nint GetXml(nint info);

    [LibraryImport(Library, EntryPoint = "lsl_destroy_streaminfo")]
    public static partial void DestroyInfo(nint info);

    [LibraryImport(Library, EntryPoint = "lsl_create_inlet")]
    public static partial nint CreateInlet(nint info, int bufferSeconds, int chunkSamples, int recover);

    [LibraryImport(Library, EntryPoint = "lsl_get_fullinfo")]
    public static partial nint GetFullInfo(nint inlet, double timeout, ref int error);

    [LibraryImport(Library, EntryPoint = "lsl_open_stream")]
    public static partial void OpenStream(nint inlet, double timeout, ref int error);

    [LibraryImport(Library, EntryPoint = "lsl_pull_sample_d")]
    public static partial double PullSample(nint inlet, Span<double> values, int length, double timeout, ref int error);

    [LibraryImport(Library, EntryPoint = "lsl_pull_sample_str")]
    public static partial double PullTexts(nint inlet, Span<nint> texts, int length, double timeout, ref int error);

    [LibraryImport(Library, EntryPoint = "lsl_destroy_inlet")]
    public static partial void DestroyInlet(nint inlet);

    [LibraryImport(Library, EntryPoint = "lsl_create_streaminfo", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CreateInfo(string name, string type, int channels, double rate, int format, string sourceId);

    [LibraryImport(Library, EntryPoint = "lsl_get_desc")]
    public static partial nint GetDescription(nint info);

    [LibraryImport(Library, EntryPoint = "lsl_append_child", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint AppendChild(nint element, string name);

    [LibraryImport(Library, EntryPoint = "lsl_append_child_value", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint AppendValue(nint element, string name, string value);

    [LibraryImport(Library, EntryPoint = "lsl_create_outlet")]
    public static partial nint CreateOutlet(nint info, int chunkSamples, int bufferSeconds);

    [LibraryImport(Library, EntryPoint = "lsl_push_sample_dtp")]
    public static partial int PushSample(nint outlet, ReadOnlySpan<double> values, double stamp, int sendNow);

    [LibraryImport(Library, EntryPoint = "lsl_push_sample_strt", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PushTexts(nint outlet, string[] texts, double stamp);

    [LibraryImport(Library, EntryPoint = "lsl_have_consumers")]
    public static partial int HaveConsumers(nint outlet);

    [LibraryImport(Library, EntryPoint = "lsl_destroy_outlet")]
    public static partial void DestroyOutlet(nint outlet);

    [LibraryImport(Library, EntryPoint = "lsl_destroy_string")]
    private static partial void DestroyString(nint text);

    private static nint Load()
    {
        string? given = Environment.GetEnvironmentVariable(PathVariable) is { Length: > 0 } path ? path : null;
        string? conda = Environment.GetEnvironmentVariable("CONDA_PREFIX");
        string[] inConda = conda is null
            ? []
            :
            [
                Path.Join(conda, "lib", "liblsl.so"),
                Path.Join(conda, "lib", "liblsl.dylib"),
                Path.Join(conda, "Library", "bin", "lsl.dll"),
            ];
        foreach (string name in given is null ? [.. Names, .. inConda] : (string[])[given])
        {
            if (!NativeLibrary.TryLoad(name, typeof(LslNative).Assembly, null, out nint handle))
                continue;
            if (!NativeLibrary.TryGetExport(handle, "lsl_local_clock", out _))
                throw new InvalidOperationException($"{name} is not liblsl. {HowToInstall()}");
            NativeLibrary.SetDllImportResolver(typeof(LslNative).Assembly, (wanted, _, _) => wanted == Library ? handle : 0);
            return handle;
        }
        string problem =
            given is null ? "Lab Streaming Layer needs liblsl, which was not found."
            : File.Exists(given)
                ? $"liblsl at {given} ({PathVariable}) does not load here: it may be for another processor, or need newer system libraries."
            : $"{PathVariable} names {given}, but liblsl is not there.";
        throw new InvalidOperationException($"{problem} {HowToInstall()}");
    }

    private static string HowToInstall() =>
        OperatingSystem.IsWindows()
            ? $"Download liblsl from https://github.com/sccn/liblsl/releases, and set {PathVariable} to the path of its lsl.dll."
        : OperatingSystem.IsMacOS()
            ? $"Install it with: brew install labstreaminglayer/tap/lsl. If it is still not found, set {PathVariable} to its path."
        : $"Install it with: conda install -c conda-forge liblsl=1.16.2, or from https://github.com/sccn/liblsl/releases. Then set {PathVariable} to the path of liblsl.so.";
}
