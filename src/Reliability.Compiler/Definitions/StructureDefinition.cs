using Reliability.Core.Primitives;

namespace Reliability.Compiler.Definitions;

/// <summary>Everything that decides the diagrams and nothing else: no names, places or probabilities.</summary>
/// <param name="VariableStates">How many states each variable has; at least two.</param>
/// <param name="Gates">Inputs come before the gates that use them. Gates that the root does not reach are ignored.</param>
/// <param name="Root">The gate whose value is the system's state; higher is better.</param>
/// <param name="IsBoolean">The system has states 0 and 1, even if only one can occur.</param>
/// <param name="Order">Variables that the user pinned, top first, ahead of all others; empty to let the compiler choose.</param>
/// <param name="MaxNodes">The most nodes that may be alive at once.</param>
internal sealed record StructureDefinition(
    EquatableArray<int> VariableStates,
    EquatableArray<Gate> Gates,
    int Root,
    bool IsBoolean,
    EquatableArray<int> Order = default,
    int MaxNodes = Limits.DefaultMaxNodes
);
