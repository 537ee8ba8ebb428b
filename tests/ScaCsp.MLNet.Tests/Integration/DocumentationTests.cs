using System.Text.RegularExpressions;

namespace ScaCsp.MLNet.Tests;

/// <summary>The docs' code is cut from the samples, which CI compiles and runs.</summary>
public partial class DocumentationTests
{
    internal static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    private static readonly string[] Pages =
    [
        .. Directory.GetFiles(Root, "*.md"),
        Path.Combine(Root, "src", "README.md"),
        .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md"),
    ];

    [Fact]
    public void EveryParagraphOfCodeStandsInASample()
    {
        string[] samples =
        [
            .. Directory
                .GetDirectories(Path.Combine(Root, "samples"))
                .SelectMany(folder => Directory.GetFiles(folder, "*.cs"))
                .Select(path => Unindented(File.ReadAllText(path))),
        ];
        string[] paragraphs =
        [
            .. Pages
                .SelectMany(page => CodeBlock().Matches(File.ReadAllText(page)))
                .SelectMany(block => Unindented(block.Groups[1].Value).Split("\n\n")),
        ];
        Assert.NotEmpty(paragraphs);
        Assert.All(paragraphs, code => Assert.Contains(samples, sample => sample.Contains(code, StringComparison.Ordinal)));
    }

    [Fact]
    public void EveryRelativeLinkLeadsToAFile()
    {
        string[] targets =
        [
            .. Pages.SelectMany(page =>
                RelativeLink()
                    .Matches(File.ReadAllText(page))
                    .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            ),
        ];
        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    private static string Unindented(string code) => string.Join('\n', code.Split('\n').Select(line => line.TrimStart()));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "ScaCsp.MLNet.sln")) ? folder.FullName : FindRoot(folder.Parent!);

    [GeneratedRegex("```csharp\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?!https:)([^)#]+)")]
    private static partial Regex RelativeLink();
}
