using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;

namespace Reliability.Generators.Reading;

/// <summary>A model whose subsystems are being read, and its problems so far.</summary>
internal sealed record OpenModel(INamedTypeSymbol Type, ProblemList Problems);

/// <summary>What a model and all its subsystems share while they are read.</summary>
internal sealed class ReadContext(Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _semantics = [];
    private readonly Dictionary<INamedTypeSymbol, ExportedModel?> _subsystems = new(SymbolEqualityComparer.Default);

    public Compilation Compilation { get; } = compilation;

    public CancellationToken Cancellation { get; } = cancellation;

    public SubsystemSizes Sizes { get; } = new(compilation.Assembly);

    public SourceBodies Bodies => field ??= new(this);

    public FixedMembers FixedMembers => field ??= new(this);

    /// <summary>The models being read, outermost first.</summary>
    public List<OpenModel> Open { get; } = [];

    /// <summary>The outermost model is left unread, because a model that holds it is refused.</summary>
    public bool IsAbandoned { get; set; }

    public SemanticModel SemanticsOf(SyntaxTree tree)
    {
        if (!_semantics.TryGetValue(tree, out var model))
        {
            model = Compilation.GetSemanticModel(tree);
            _semantics[tree] = model;
        }

        return model;
    }

    /// <summary>A subsystem that <see cref="ReadSubsystem"/> has read.</summary>
    public ExportedModel? Subsystem(INamedTypeSymbol type) => _subsystems[type.OriginalDefinition];

    /// <summary>Reads each type once. Null if it has a mistake.</summary>
    public ExportedModel? ReadSubsystem(INamedTypeSymbol type, Func<INamedTypeSymbol, ExportedModel?> read)
    {
        var definition = type.OriginalDefinition;
        if (!_subsystems.TryGetValue(definition, out var model))
        {
            model = read(definition);
            _subsystems[definition] = model;
        }

        return model;
    }
}
