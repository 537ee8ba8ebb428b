using CsCheck;

namespace ScaCsp.MLNet.Tests;

internal static class Property
{
    /// <summary>Checks the same generated cases on every run. CsCheck's own seed would fix only the first.</summary>
    public static void Holds<T>(Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < count; i++)
        {
            T value = cases.Generate(random, null, out _);
            if (Record.Exception(() => check(value)) is { } failure)
                Assert.Fail($"Case {value}: {failure}");
        }
    }
}
