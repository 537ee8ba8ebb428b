using System.Net.NetworkInformation;

namespace ScaCsp.Live.Tests;

/// <summary>
/// liblsl binds to every address, so its tests run only where loopback is all that there is. .ci/with-lsl arranges that.
/// </summary>
internal static class Lsl
{
    public static string SkipReason { get; } =
        File.Exists(Environment.GetEnvironmentVariable("PYLSL_LIB"))
        && File.Exists(Environment.GetEnvironmentVariable("LSLAPICFG"))
        && OperatingSystem.IsLinux()
        && NetworkInterface
            .GetAllNetworkInterfaces()
            .All(own => own.Name == "lo" || own.GetIPProperties().UnicastAddresses.Count == 0)
            ? null
            : "Run through .ci/with-lsl to test Lab Streaming Layer.";

    public static TimeSpan Patience => TimeSpan.FromMinutes(2);

    public static void Until(Func<bool> condition) => Assert.True(SpinWait.SpinUntil(condition, Patience));
}

internal sealed class LslFactAttribute : FactAttribute
{
    public LslFactAttribute(bool needsBrowser = false, bool needsData = false) =>
        Skip =
            Lsl.SkipReason ?? (needsBrowser ? new BrowserFactAttribute().Skip : null) ?? (needsData ? RealData.SkipReason : null);
}

internal sealed class LslTheoryAttribute : TheoryAttribute
{
    public LslTheoryAttribute() => Skip = Lsl.SkipReason;
}
