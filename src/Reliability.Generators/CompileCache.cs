using Reliability.Generators.Compiling;
using Reliability.Generators.Definitions;

namespace Reliability.Generators;

/// <summary>Compiled structures by content, so the generator and the analyzers build each diagram once.</summary>
internal static class CompileCache
{
    private static readonly BoundedCache<StructureDefinition, CompileResult> Results = new(
        mostEntries: 200, mostWeight: 8_000_000, (definition, result) => (8L * definition.Gates.Count) + (result.Structure?.NodeCount ?? 0));

    public static CompileResult Compile(StructureDefinition definition, CancellationToken cancellation) =>
        Results.GetOrAdd(definition, () => StructureCompiler.Compile(definition, cancellation));
}
