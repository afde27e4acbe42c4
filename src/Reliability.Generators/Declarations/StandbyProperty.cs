using Reliability.Core.Primitives;

namespace Reliability.Generators.Declarations;

/// <summary>A standby block. A state vector has no order, so an earlier block has the first claim to a shared spare.</summary>
/// <param name="Shell">The property.</param>
/// <param name="Running">How many members have to run.</param>
/// <param name="Own">The members that no earlier block can take, starting with those that run at first.</param>
/// <param name="Shared">The other members.</param>
/// <param name="Rivals">The earlier blocks that can take those.</param>
internal sealed record StandbyProperty(
    PropertyShell Shell,
    int Running,
    EquatableArray<StandbyPart> Own,
    EquatableArray<StandbyPart> Shared,
    EquatableArray<StandbyRival> Rivals
) : PropertyDefinition(Shell)
{
    public StandbyPart? Switch { get; init; }

    public bool NeverSwitches { get; init; }
}

/// <summary>One member or the switch, never an array.</summary>
internal readonly record struct StandbyPart(Operand Operand, bool TrueIsFailed);

/// <summary>A block that turns to the <paramref name="Common"/> spares when too few of its <paramref name="First"/> work.</summary>
internal sealed record StandbyRival(int Running, EquatableArray<StandbyPart> First, EquatableArray<StandbyPart> Common);
