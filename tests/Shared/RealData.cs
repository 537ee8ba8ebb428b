namespace ScaCsp.Testing;

/// <summary>The public recordings that are not in the repository; SCACSP_DATA names their folder.</summary>
internal static class RealData
{
    private static readonly string? Root = Environment.GetEnvironmentVariable("SCACSP_DATA");

    public static string? SkipReason => string.IsNullOrEmpty(Root) ? "Set SCACSP_DATA to run the tests on real EEG." : null;

    public static string PathOf(params string[] parts) => Path.Combine([Root!, .. parts]);
}

internal sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = RealData.SkipReason;
}

internal sealed class RealDataTheoryAttribute : TheoryAttribute
{
    public RealDataTheoryAttribute() => Skip = RealData.SkipReason;
}
