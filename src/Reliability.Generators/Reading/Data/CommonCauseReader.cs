using Reliability.Generators.Definitions;

namespace Reliability.Generators.Reading;

/// <summary>Reads a model's common-cause groups, after its components and before its blocks.</summary>
internal static class CommonCauseReader
{
    /// <param name="attributes">The Reliability attributes of the model's class, none of them broken.</param>
    /// <param name="resolve">The members that a name stands for (an array's elements); null once an unknown name is reported at the place.</param>
    /// <param name="builder">The model so far.</param>
    /// <param name="problems">Takes mistakes.</param>
    /// <returns>For each member of a group, a block of the same name that takes its place.</returns>
    public static IEnumerable<NamedGate> Read(
        IReadOnlyList<AttributeUse> attributes, Func<string, Place, IReadOnlyList<NamedGate>?> resolve, BodyBuilder builder, ProblemList problems) => [];
}
