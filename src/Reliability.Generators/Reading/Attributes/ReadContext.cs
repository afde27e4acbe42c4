using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;

namespace Reliability.Generators.Reading;

/// <summary>What a model and all its subsystems share while they are read.</summary>
internal sealed class ReadContext(Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _semantics = [];
    private readonly Dictionary<INamedTypeSymbol, ExportedModel?> _subsystems = new(SymbolEqualityComparer.Default);

    public Compilation Compilation { get; } = compilation;

    public CancellationToken Cancellation { get; } = cancellation;

    public SubsystemSizes Sizes { get; } = new(compilation.Assembly);

    /// <summary>The models being read, outermost first.</summary>
    public List<INamedTypeSymbol> Open { get; } = [];

    /// <summary>The problems of each of <see cref="Open"/>.</summary>
    public List<ProblemList> OpenProblems { get; } = [];

    /// <summary>Reports for an outer model. A subsystem's own problems are left to its own reading.</summary>
    public void Report(int open, Problem problem) => OpenProblems[open].Add(problem);

    public SemanticModel SemanticsOf(SyntaxTree tree) =>
        _semantics.TryGetValue(tree, out var model) ? model : _semantics[tree] = Compilation.GetSemanticModel(tree);

    /// <summary>A subsystem that <see cref="ReadSubsystem"/> has read.</summary>
    public ExportedModel? Subsystem(INamedTypeSymbol type) => _subsystems[type.OriginalDefinition];

    /// <summary>Reads each type once. Null if it has a mistake.</summary>
    public ExportedModel? ReadSubsystem(INamedTypeSymbol type, Func<INamedTypeSymbol, ExportedModel?> read) =>
        _subsystems.TryGetValue(type.OriginalDefinition, out var known)
            ? known
            : _subsystems[type.OriginalDefinition] = read(type.OriginalDefinition);
}
