using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Compiler.Modules;
using Reliability.Testing;

namespace Reliability.Tests.Layout;

/// <summary>The layers of docs/architecture.md, checked against what the projects and their code really refer to.</summary>
public class LayerTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Attributes"] = [],
        ["Diagrams"] = [],
        ["CodeFixes"] = [],
        ["Core"] = [],
        ["Compiler"] = ["Core", "Diagrams"],

        // The generator refers to the code fixes only so that they are built and packed with it.
        ["Generators"] = ["Compiler", "CodeFixes"],
        ["Runtime"] = ["Core", "Attributes", "Diagrams"],
        ["HealthChecks"] = ["Runtime"],
        ["Reports"] = ["Runtime", "Core"],
        ["Modeling"] = ["Runtime", "Compiler"],
        ["Templates"] = [],
        ["Tool"] = ["Modeling", "Reports"],
    };

    private static readonly Dictionary<string, string[]> Folders = new()
    {
        ["Core"] =
        [
            "Primitives",
            "Structure",
            "Laws",
            "Description",
            "Analysis",
            "Arithmetic",
            "Chains",
            "Numbers",
            "Storage",
        ],
        ["Compiler"] =
        [
            "Problems",
            "Definitions",
            "Authoring",
            "Files",
            "Formats",
            "Logic",
            "Networks",
            "Dependence",
            "Construction",
            "Ordering",
            "Bounding",
            "Modules",
            "Review",
            "Sequences",
            "Outlines",
            "Pipeline",
        ],
        ["Generators"] = ["Support", "Declarations", "Reading", "Emitting", "Hosting"],
    };

    public static TheoryData<string> LayeredProjects => [.. Folders.Keys];

    [Fact]
    public void A_project_refers_only_to_those_that_it_may_use()
    {
        var projects = Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories);
        Assert.Equal(MayUse.Keys.Order(), projects.Select(ShortName).Order());
        foreach (var project in projects)
        {
            var references = XDocument.Load(project).Descendants("ProjectReference");
            var used = references.Select(reference => ShortName(reference.Attribute("Include")!.Value));
            Assert.Empty(used.Except(MayUse[ShortName(project)]).Select(other => $"{ShortName(project)} uses {other}"));
        }
    }

    [Fact]
    public void No_source_file_is_compiled_into_two_assemblies()
    {
        var projects = Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories);
        Assert.All(projects, project => Assert.Empty(XDocument.Load(project).Descendants("Compile")));
    }

    [Theory]
    [MemberData(nameof(LayeredProjects))]
    public void A_folder_uses_only_those_before_it(string project)
    {
        var root = Repository.PathOf("src", "Reliability." + project);
        var files = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path: Path.GetRelativePath(root, file).Replace('\\', '/'), Text: File.ReadAllText(file)))
            .Where(file => FolderOf(file.Path) is not ("bin" or "obj"))
            .ToList();
        Assert.Equal(Folders[project].Order(), files.Select(file => FolderOf(file.Path)).Distinct().Order());
        Assert.Empty(UpwardUses("Reliability." + project, files, Folders[project]));
    }

    [Fact]
    public void The_check_finds_a_use_that_no_using_directive_shows()
    {
        (string, string)[] files =
        [
            ("Low/A.cs", "class A { int Size => B.Size; }"),
            ("High/B.cs", "class B { public const int Size = 1; A? Below => null; }"),
        ];
        Assert.Equal(
            ["Low/A.cs uses B of High", "Low/A.cs uses Size of High"],
            UpwardUses("Sample", files, ["Low", "High"])
        );
    }

    [Fact]
    public void The_compiler_keeps_nothing_between_models()
    {
        const BindingFlags Statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var written = typeof(StructureCompiler)
            .Assembly.GetTypes()
            .Where(type => !type.IsDefined(typeof(CompilerGeneratedAttribute)));
        var fields = written.SelectMany(type => type.GetFields(Statics)).Where(field => !field.IsLiteral);
        Assert.All(fields, field =>
        {
            Assert.True(field.IsInitOnly, $"{field.DeclaringType}.{field.Name} can change.");
            Assert.DoesNotMatch("Cache|WeakTable|Concurrent|Lazy", field.FieldType.Name);
        });
    }

    /// <summary>Binds every name in the files, so that constants, inferred types and extension methods count too.</summary>
    private static List<string> UpwardUses(
        string assembly,
        IEnumerable<(string Path, string Text)> files,
        string[] layers
    )
    {
        var options = new CSharpParseOptions(LanguageVersion.Preview);
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Text, options, file.Path)).ToList();
        var usings = CSharpSyntaxTree.ParseText(UserProject.Usings, options);
        var compilation = CSharpCompilation.Create(assembly, [.. trees, usings], ReferencesOf(assembly));

        var uses = new List<string>();
        foreach (var tree in trees)
        {
            var semantics = compilation.GetSemanticModel(tree);
            var layer = Array.IndexOf(layers, FolderOf(tree.FilePath));
            var mentions = tree.GetRoot()
                .DescendantNodes()
                .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax);
            foreach (var mention in mentions)
            {
                var symbol = semantics.GetSymbolInfo(mention).Symbol;
                var declared = symbol is INamespaceSymbol ? null : symbol?.Locations.FirstOrDefault()?.SourceTree;
                if (declared is not null && Array.IndexOf(layers, FolderOf(declared.FilePath)) > layer)
                {
                    uses.Add($"{tree.FilePath} uses {symbol!.Name} of {FolderOf(declared.FilePath)}");
                }
            }
        }

        return [.. uses.Distinct()];
    }

    private static IEnumerable<MetadataReference> ReferencesOf(string assembly)
    {
        string[] names =
        [
            "Microsoft.CodeAnalysis",
            "Microsoft.CodeAnalysis.CSharp",
            "Reliability.Diagrams",
            "Reliability.Core",
            "Reliability.Compiler",
        ];
        var paths = names
            .TakeWhile(name => name != assembly)
            .Select(name => Path.Combine(AppContext.BaseDirectory, name + ".dll"));
        return
        [
            .. Basic.Reference.Assemblies.Net100.References.All,
            .. paths.Select(path => MetadataReference.CreateFromFile(path)),
        ];
    }

    private static string FolderOf(string path) => path.Split('/')[0];

    private static string ShortName(string project) =>
        Path.GetFileNameWithoutExtension(project)["Reliability.".Length..];
}
