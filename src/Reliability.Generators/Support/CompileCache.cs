using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Review;
using Reliability.Core.Structure;

namespace Reliability.Generators.Support;

/// <summary>Compiled structures by content, so the generator and the analyzers build each diagram once.</summary>
internal static class CompileCache
{
    private static readonly BoundedCache<StructureDefinition, CompileResult> Results = new(
        mostEntries: 200,
        mostWeight: 8_000_000,
        (definition, result) => (8L * definition.Gates.Count) + (result.Structure?.NodeCount ?? 0)
    );

    private static readonly ConditionalWeakTable<CompiledStructure, StructureReview> Reviews = new();

    public static CompileResult Compile(StructureDefinition definition, CancellationToken cancellation) =>
        Results.GetOrAdd(definition, () => StructureCompiler.Compile(definition, cancellation));

    /// <summary>Editing a name or a number leaves the diagrams, and so the costly check of their coherence, as they were.</summary>
    public static StructureReview ReviewOf(SystemDefinition body, CompiledStructure structure)
    {
        var known = Reviews.GetValue(structure, _ => new(body, structure));
        return known.Serves(body) ? known : new(body, structure);
    }
}
