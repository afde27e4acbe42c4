using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Review;
using Reliability.Core.Structure;

namespace Reliability.Generators.Support;

/// <summary>Compiled structures by content, so the generator and the analyzers build each diagram once.</summary>
internal static class CompileCache
{
    // The cache lives as long as the editor or the compiler server. These bounds trade its memory against building a
    // diagram again. Weights are in diagram nodes.
    private const int MostEntries = 200;
    private const long MostWeight = 8_000_000;

    /// <summary>An entry keeps its key alive too, and a gate with its arrays is several times the size of a node.</summary>
    private const long GateWeight = 8;

    private static readonly BoundedCache<StructureDefinition, CompileResult> Results = new(
        MostEntries,
        MostWeight,
        (definition, result) => (GateWeight * definition.Gates.Count) + (result.Structure?.NodeCount ?? 0)
    );

    private static readonly ConditionalWeakTable<CompiledStructure, StructureReview> Reviews = new();

    public static CompileResult Compile(StructureDefinition definition, CancellationToken cancellation) =>
        Results.GetOrAdd(definition, () => StructureCompiler.Compile(definition, cancellation));

    /// <summary>Editing a name or a number leaves the diagrams, and so the costly check of their coherence, as they were.</summary>
    public static StructureReview ReviewOf(SystemDefinition system, CompiledStructure structure)
    {
        var known = Reviews.GetValue(structure, _ => new(system, structure));
        return known.Serves(system) ? known : new(system, structure);
    }
}
