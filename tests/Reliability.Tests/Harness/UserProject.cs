using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Reliability.Generators;

namespace Reliability.Testing;

/// <summary>A user's project in memory: source files, with the implicit usings and <c>using Reliability</c>, and additional files.</summary>
internal sealed record UserProject(params string[] Sources)
{
    public const string Usings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Threading; global using System.Threading.Tasks; global using Reliability;";

    public static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.CSharp13, DocumentationMode.Parse);

    private static readonly MetadataReference[] Framework =
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        MetadataReference.CreateFromFile(typeof(ReliabilityModelAttribute).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(Probability).Assembly.Location),
        MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, "Reliability.Diagrams.dll")),
        MetadataReference.CreateFromFile(typeof(Modeling.ModelFile).Assembly.Location),
    ];

    public IReadOnlyList<AdditionalText> Files { get; init; } = [];

    public IReadOnlyList<MetadataReference> References { get; init; } = [];

    public string Name { get; init; } = "User" + Guid.NewGuid().ToString("N");

    public OptimizationLevel Optimization { get; init; } = OptimizationLevel.Release;

    public OutputKind Kind { get; init; } = OutputKind.DynamicallyLinkedLibrary;

    /// <summary>Overrides the size up to which evaluators are straight-line code; 0 forces tables.</summary>
    public int? StraightLineTerms { get; init; }

    public UserProject WithFile(string path, string text) =>
        this with
        {
            Files = [.. Files, new MemoryFile(path, SourceText.From(text, Encoding.UTF8))],
        };

    /// <summary>Adds a file from disk, decoded as the compiler decodes it.</summary>
    public UserProject WithFile(string path)
    {
        using var stream = File.OpenRead(path);
        return this with { Files = [.. Files, new MemoryFile(path, SourceText.From(stream))] };
    }

    public CSharpCompilation Compile() =>
        CSharpCompilation.Create(
            Name,
            [
                .. Sources.Select(
                    (source, index) => CSharpSyntaxTree.ParseText(source, ParseOptions, $"Source{index}.cs")
                ),
                CSharpSyntaxTree.ParseText(Usings, ParseOptions, "Usings.cs"),
            ],
            [.. Framework, .. References],
            new(
                Kind,
                optimizationLevel: Optimization,
                nullableContextOptions: NullableContextOptions.Enable,
                warningLevel: 9999
            )
        );

    public GeneratorDriver Driver(bool trackSteps = true) =>
        CSharpGeneratorDriver.Create(
            [
                (
                    StraightLineTerms is { } terms ? new ReliabilityGenerator(terms) : new ReliabilityGenerator()
                ).AsSourceGenerator(),
            ],
            Files,
            ParseOptions,
            driverOptions: new(IncrementalGeneratorOutputKind.None, trackSteps)
        );

    public GeneratorRun Generate()
    {
        var driver = Driver().RunGeneratorsAndUpdateCompilation(Compile(), out var output, out var diagnostics);
        return new(this, output, diagnostics, driver.GetRunResult().Results[0]);
    }

    /// <summary>Generates, compiles and loads. Throws if there is any error.</summary>
    public LoadedProject Load() => Generate().Load();

    private sealed class MemoryFile(string path, SourceText text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => text;
    }
}
