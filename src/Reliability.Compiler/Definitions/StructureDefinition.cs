using Reliability.Core.Primitives;
using Reliability.Core.Structure;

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
)
{
    /// <summary>The values only tell the ends of an event tree apart, and none is better than another.</summary>
    public bool IsUnordered { get; init; }

    /// <summary>Variables that the diagrams take to be in one state. Empty unless the whole did not fit.</summary>
    public EquatableArray<FoldedEvent> Folded { get; init; }

    /// <summary>Null unless the whole did not fit, and is to be bounded. Only then do the diagrams depend on probabilities.</summary>
    public BoundsRequest? Bounds { get; init; }
}

/// <summary>What steers the bounds of a structure. They hold whatever it says.</summary>
/// <param name="Guide">The probability of each state of each variable, at which the bounds should be closest. None is 0.</param>
/// <param name="ModulesThatFit">How many modules the exact attempt built before the one at which it failed.</param>
/// <param name="Levels">Values of a multi-state structure that are sure to be asked about.</param>
internal sealed record BoundsRequest(EquatableArray<float> Guide, int ModulesThatFit, EquatableArray<int> Levels)
{
    /// <summary>Asks for no diagrams at all: only for the range of the values, and the variables that may matter.</summary>
    public static BoundsRequest RangeOnly { get; } = new(default, 0, default);
}
