// The body of an inline MSBuild task; see Publicize.targets.
using System.IO;
using System.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using Mono.Cecil;

public class Publicize : Task
{
    [Required]
    public string Source { get; set; }

    [Required]
    public string Destination { get; set; }

    // One "Assembly Type" or "Assembly Type Member" per line.
    [Required]
    public string AllowList { get; set; }

    public override bool Execute()
    {
        using (var resolver = new DefaultAssemblyResolver())
        {
            resolver.AddSearchDirectory(Path.GetDirectoryName(Source));
            using (var module = ModuleDefinition.ReadModule(Source, new ReaderParameters { AssemblyResolver = resolver }))
            {
                foreach (string[] entry in File.ReadAllLines(AllowList).Select(line => line.Split(' ')))
                {
                    if (entry[0] == module.Assembly.Name.Name && !Open(module.GetType(entry[1]), entry.ElementAtOrDefault(2)))
                        Log.LogError("ML.NET no longer has " + string.Join(" ", entry));
                }
                Directory.CreateDirectory(Path.GetDirectoryName(Destination));
                module.Write(Destination);
            }
        }
        return !Log.HasLoggedErrors;
    }

    private static bool Open(TypeDefinition type, string member)
    {
        if (type == null)
            return false;
        if (type.IsNested)
            type.IsNestedPublic = true;
        else
            type.IsPublic = true;
        var methods = type.Methods.Where(method => method.Name == member && !method.IsPrivate).ToList();
        var fields = type.Fields.Where(field => field.Name == member).ToList();
        methods.ForEach(method => method.IsPublic = true);
        fields.ForEach(field => field.IsPublic = true);
        return member == null || methods.Count + fields.Count > 0;
    }
}
