using System.Reflection;
using System.Text.RegularExpressions;
using ScaCsp.MLNet.IO;

namespace ScaCsp.MLNet.Tests;

/// <summary>Every code of a finding has its entry in docs/findings.md.</summary>
public partial class FindingsPageTests
{
    private static readonly FindingDescriptor[] All =
    [
        .. new[] { typeof(Finding), typeof(TrialSet) }
            .SelectMany(type => type.Assembly.GetTypes())
            .SelectMany(type => type.GetFields(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static))
            .Where(field => field.FieldType == typeof(FindingDescriptor))
            .Select(field => (FindingDescriptor)field.GetValue(null))
            .OrderBy(descriptor => descriptor.Code, StringComparer.Ordinal),
    ];

    [Fact]
    public void CodesAreUniqueAndPlain()
    {
        Assert.Distinct(All.Select(descriptor => descriptor.Code));
        Assert.All(All, descriptor => Assert.Matches("^[a-z]+(-[a-z]+)*$", descriptor.Code));
    }

    [Fact]
    public void ThePageHasEachCodeAsItsDescriptorWordsIt()
    {
        string[] expected =
        [
            .. All.OrderByDescending(descriptor => descriptor.Severity)
                .Select(descriptor => $"| `{descriptor.Code}` | {descriptor.Title} | {descriptor.Remedy} |"),
        ];
        string wanted = Path.Combine(AppContext.BaseDirectory, "findings-rows.md");
        string[] page = File.ReadAllLines(Path.Combine(DocumentationTests.Root, "docs", "findings.md"));
        File.WriteAllLines(wanted, expected);

        Assert.True(
            expected.SequenceEqual(page.Where(line => Row().IsMatch(line))),
            $"The page should have the rows of {wanted}."
        );
    }

    [Fact]
    public void EachCodeHasATestThatRaisesIt()
    {
        string[] lines =
        [
            .. Directory
                .EnumerateFiles(Path.Combine(DocumentationTests.Root, "tests"), "*Tests.cs", SearchOption.AllDirectories)
                .SelectMany(File.ReadLines)
                .Where(line => line.Contains(".Raised(") || line.Contains("[InlineData(")),
        ];

        Assert.Equal(
            "",
            string.Join(' ', All.Select(own => own.Code).Where(code => !lines.Any(line => line.Contains($"\"{code}\""))))
        );
    }

    [GeneratedRegex(@"^\| `[a-z-]+` \|.*\. \|.*\. \|$")]
    private static partial Regex Row();
}
