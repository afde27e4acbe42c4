using System.Collections.Immutable;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Reliability.Core.Structure;

namespace Reliability.Testing;

/// <summary>A project after the generator has run: its compilation, and the generator's own diagnostics.</summary>
internal sealed record GeneratorRun(
    UserProject Project,
    Compilation Output,
    ImmutableArray<Diagnostic> Diagnostics,
    GeneratorRunResult Result
)
{
    public string GeneratedCode =>
        string.Concat(Result.GeneratedSources.Select(source => source.SourceText.ToString()));

    /// <summary>The C# compiler's warnings and errors.</summary>
    public IEnumerable<Diagnostic> CompilerDiagnostics =>
        Output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);

    /// <summary>The text that a diagnostic underlines, in a source file or an additional file.</summary>
    public string TextAt(Diagnostic diagnostic) =>
        (
            diagnostic.Location.SourceTree?.GetText()
            ?? Project.Files.Single(file => file.Path == diagnostic.Location.GetLineSpan().Path).GetText()!
        ).ToString(diagnostic.Location.SourceSpan);

    /// <summary>The assembly. Throws if there is any error, or any warning in generated code.</summary>
    public byte[] Emit()
    {
        using var image = new MemoryStream();
        var faults = Diagnostics
            .Concat(Output.Emit(image).Diagnostics)
            .Where(diagnostic =>
                diagnostic.Severity == DiagnosticSeverity.Error
                || diagnostic.Id == "CS8785"
                || (
                    diagnostic.Severity == DiagnosticSeverity.Warning
                    && diagnostic.Location.SourceTree?.FilePath.EndsWith(".g.cs", StringComparison.Ordinal) == true
                )
            )
            .Take(10)
            .ToList();
        return faults.Count == 0 ? image.ToArray() : throw new InvalidOperationException(string.Join('\n', faults));
    }

    /// <summary>Loads the assembly, after the images of any that it references.</summary>
    public LoadedProject Load(params byte[][] references)
    {
        var context = new AssemblyLoadContext(Project.Name);
        Array.ForEach(references, image => context.LoadFromStream(new MemoryStream(image)));
        return new(context.LoadFromStream(new MemoryStream(Emit())));
    }
}
