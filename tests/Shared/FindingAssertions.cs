using ScaCsp.MLNet;

namespace ScaCsp.Testing;

/// <summary>Tests assert on codes through these. The test of the manual looks for a call of Raised with each code.</summary>
internal static class FindingAssertions
{
    /// <summary>The first finding that has a code. Fails if none has.</summary>
    public static Finding Raised(this IEnumerable<Finding> findings, string code)
    {
        Finding[] all = [.. findings];
        Finding found = Array.Find(all, finding => finding.Code == code);
        Assert.True(found is not null, $"No finding has the code {code}. There are:\n{string.Join<Finding>('\n', all)}");
        return found;
    }

    public static void NotRaised(this IEnumerable<Finding> findings, params string[] codes) =>
        Assert.DoesNotContain(findings, finding => codes.Contains(finding.Code));
}
