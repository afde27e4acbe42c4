using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Reliability.Generators;

namespace Reliability.Manual.Tests;

/// <summary>C# blocks of a page as one console program, built as a user's project would be.</summary>
internal sealed class ExampleProgram
{
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Threading; global using System.Threading.Tasks; global using Reliability;";

    /// <summary>Printed after each block, to tell their outputs apart.</summary>
    private const char EndOfBlock = '\f';

    private static readonly MetadataReference[] References =
    [
        .. FrameworkAssemblies().Concat(PackageAssemblies()).Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly ImmutableArray<AdditionalText> _files = [.. Page.Files.Select(block => new ShownFile(block))];
    private readonly ImmutableArray<Diagnostic> _generatorDiagnostics;
    private readonly Compilation _compilation;

    public ExampleProgram(Page page, IEnumerable<Block> blocks)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.ConsoleApplication,
            nullableContextOptions: NullableContextOptions.Enable
        );
        SyntaxTree[] sources =
        [
            CSharpSyntaxTree.ParseText(Join(page, blocks), path: "Program.cs"),
            CSharpSyntaxTree.ParseText(Usings),
        ];
        CSharpGeneratorDriver
            .Create([new ReliabilityGenerator().AsSourceGenerator()], _files)
            .RunGeneratorsAndUpdateCompilation(
                CSharpCompilation.Create("Example", sources, References, options),
                out _compilation,
                out _generatorDiagnostics
            );
    }

    /// <summary>What the generator, the compiler and the analyzers report.</summary>
    public async Task<List<Diagnostic>> BuildAsync()
    {
        var analyzers = typeof(ReliabilityGenerator)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(DiagnosticAnalyzer)))
            .Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)!);
        var diagnostics = await _compilation
            .WithAnalyzers([.. analyzers], new AnalyzerOptions(_files))
            .GetAllDiagnosticsAsync();
        return
        [
            .. _generatorDiagnostics
                .Concat(diagnostics)
                .Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden)
                .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
                .ThenBy(diagnostic => diagnostic.Id, StringComparer.Ordinal),
        ];
    }

    /// <summary>Runs the program in a folder, and gives what each block printed.</summary>
    public string[] Run(string folder)
    {
        using var image = new MemoryStream();
        var emitted = _compilation.Emit(image);
        Assert.True(emitted.Success, string.Join('\n', emitted.Diagnostics));
        image.Position = 0;
        var main = new AssemblyLoadContext(null).LoadFromStream(image).EntryPoint!;

        using var printed = new StringWriter();
        var output = Console.Out;
        var errors = Console.Error;
        var directory = Environment.CurrentDirectory;
        try
        {
            Console.SetOut(printed);
            Console.SetError(printed);
            Environment.CurrentDirectory = folder;
            main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(errors);
            Environment.CurrentDirectory = directory;
        }

        return printed.ToString().Replace("\r\n", "\n").Split(EndOfBlock);
    }

    /// <summary>The syntax of a block. The SDK's own lines in a single-file program become comments.</summary>
    public static CompilationUnitSyntax Parse(Block block)
    {
        var lines = block.Lines.Select(line => line.StartsWith("#:", StringComparison.Ordinal) ? "//" : line);
        return SyntaxFactory.ParseCompilationUnit(string.Join('\n', lines));
    }

    /// <summary>C# wants usings, then statements, then types, while a page has them in the order that reads best.</summary>
    private static string Join(Page page, IEnumerable<Block> blocks)
    {
        var usings = new HashSet<string>();
        var statements = new StringBuilder();
        var types = new StringBuilder();
        foreach (var block in blocks)
        {
            var unit = Parse(block);
            Assert.True(
                !unit.ContainsDiagnostics,
                $"{page.Name}({block.Line}): {string.Join('\n', unit.GetDiagnostics())}"
            );
            usings.UnionWith(unit.Usings.Select(directive => directive.ToString()));
            foreach (var member in unit.Members)
            {
                var line = block.Line + unit.SyntaxTree.GetLineSpan(member.FullSpan).StartLinePosition.Line;
                var part = $"#line {line} \"{page.Name}\"\n{member.ToFullString()}\n";
                (member is GlobalStatementSyntax ? statements : types).Append(part);
            }

            statements.Append("Console.Write('").Append(EndOfBlock).Append("');\n");
        }

        return $"{string.Concat(usings)}\n{statements}{types}";
    }

    private static IEnumerable<string> FrameworkAssemblies()
    {
        string[] starts = ["System", "netstandard", "Microsoft.Extensions.", "Microsoft.AspNetCore"];
        var paths = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        return paths.Where(path =>
            starts.Any(start => Path.GetFileName(path).StartsWith(start, StringComparison.Ordinal))
        );
    }

    private static IEnumerable<string> PackageAssemblies()
    {
        string[] names = ["Attributes", "Runtime", "Diagrams", "Modeling", "Reports", "HealthChecks"];
        return names.Select(name => Path.Combine(AppContext.BaseDirectory, $"Reliability.{name}.dll"));
    }

    private sealed class ShownFile(Block block) : AdditionalText
    {
        public override string Path => block.FileName!;

        public override SourceText GetText(CancellationToken cancellationToken = default) =>
            SourceText.From(block.Text);
    }
}
