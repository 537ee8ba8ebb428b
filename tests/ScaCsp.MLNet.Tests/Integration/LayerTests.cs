using System.Text.RegularExpressions;
using Mono.Cecil;
using ScaCsp.MLNet.IO;

namespace ScaCsp.MLNet.Tests;

/// <summary>A folder uses only those above it in the tables of docs/architecture.md.</summary>
public partial class LayerTests
{
    [Theory, InlineData(typeof(TrialLayout)), InlineData(typeof(TrialSet))]
    public void FoldersUseEachOtherOneWay(Type inLibrary)
    {
        string project = inLibrary.Assembly.GetName().Name,
            root = Path.Combine(DocumentationTests.Root, "src", project);
        string section = File.ReadAllText(Path.Combine(DocumentationTests.Root, "docs", "architecture.md"))
            .Split("\n#")
            .Single(part => part.Split('\n')[0].EndsWith($" {project}", StringComparison.Ordinal));
        List<string> layers = [.. FolderRow().Matches(section).Select(row => row.Groups[1].Value)];
        int LayerOf(string file) =>
            layers.IndexOf(file.Split('/', '\\').SkipWhile(part => part != project).ElementAtOrDefault(1));
        string[] files =
        [
            .. Directory
                .GetDirectories(root)
                .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
                .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)),
        ];
        Assert.DoesNotContain(files, file => LayerOf(file) < 0);
        // A partial type belongs to the lowest folder that declares it, and each method to the folder that it is written in.
        var homes = files
            .SelectMany(file => Declaration().Matches(File.ReadAllText(file)), (file, type) => (type.Groups[1].Value, file))
            .GroupBy(type => type.Value, type => LayerOf(type.file))
            .ToDictionary(type => type.Key, type => type.Min());
        using var module = ModuleDefinition.ReadModule(inLibrary.Assembly.Location, new ReaderParameters { ReadSymbols = true });
        int Home(MemberReference member) =>
            member switch
            {
                MethodDefinition { DebugInformation.SequencePoints: [var first, ..] } => LayerOf(first.Document.Url),
                { DeclaringType: { } outer } => Home(outer),
                TypeSpecification type => Home(type.ElementType),
                TypeDefinition type => homes.GetValueOrDefault(type.Name.Split('`')[0], -1),
                _ => -1,
            };

        var uses = module
            .GetTypes()
            .SelectMany(type => type.Methods)
            .Where(method => method.DebugInformation.HasSequencePoints && Home(method) >= 0)
            .SelectMany(Used, (method, used) => (User: method, Used: used))
            .ToList();

        Assert.Contains(uses, use => Home(use.Used) >= 0 && Home(use.Used) < Home(use.User));
        string[] upward =
        [
            .. uses.Where(use => Home(use.Used) > Home(use.User))
                .Select(use => $"{layers[Home(use.User)]}: {use.User.DeclaringType.Name}.{use.User.Name} uses {use.Used.Name}")
                .Distinct(),
        ];
        Assert.True(upward.Length == 0, string.Join('\n', upward));
    }

    private static IEnumerable<MemberReference> Used(MethodDefinition method) =>
        method
            .Body.Instructions.Select(instruction => instruction.Operand)
            .OfType<MemberReference>()
            .Concat([method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType)])
            .SelectMany(member => (MemberReference[])[member, .. (member as IGenericInstance)?.GenericArguments ?? []]);

    [GeneratedRegex(@"^\| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex FolderRow();

    [GeneratedRegex(@"^(?:public|internal)(?: \w+)* (?:class|struct|record|enum|interface) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
