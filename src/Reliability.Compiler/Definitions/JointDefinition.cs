using Reliability.Core.Chains;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Definitions;

/// <summary>The dependent groups of a whole model, and the structure that its probabilities come from.</summary>
/// <param name="Structure">As <see cref="JointTables.Structure"/>.</param>
/// <param name="Chains">The groups, with their numbers.</param>
/// <param name="Elements">For each dynamic gate, where it went; null if the structure does not depend on it.</param>
internal sealed record JointDefinition(
    CompiledStructure Structure,
    GroupChains Chains,
    EquatableArray<GroupElement?> Elements
)
{
    public JointTables Tables => new(Structure, Chains.Groups);

    /// <summary>The variables that lie in a group.</summary>
    public HashSet<int> Members() => [.. Chains.Groups.SelectMany(group => group.Variables)];
}

/// <summary>An event or gate of one of a model's groups.</summary>
internal readonly record struct GroupElement(int Group, int Index);

/// <summary>The gates of a model as its author declared them, dynamic ones included.</summary>
internal sealed record DeclaredGates(StructureDefinition Structure, EquatableArray<NamedGate> Members);
