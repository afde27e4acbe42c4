using Reliability.Core.Chains;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Definitions;

/// <summary>What a model declares about how its components depend on each other. The default declares nothing.</summary>
/// <param name="Gates">What each <see cref="GateKind.Dynamic"/> gate does, by the number that it holds.</param>
/// <param name="Rules">What has no output of its own.</param>
/// <param name="Events">The variables whose law does not say all about how they fail.</param>
internal readonly record struct DependenceDefinition(
    EquatableArray<DynamicGate> Gates,
    EquatableArray<DependenceRule> Rules,
    EquatableArray<EventTraits> Events
)
{
    public bool IsEmpty => Gates.Count + Rules.Count + Events.Count == 0;
}

/// <summary>A gate whose value depends on the order in which its inputs failed.</summary>
/// <param name="Name">The block's name.</param>
/// <param name="Kind">Any but a vote.</param>
internal sealed record DynamicGate(string Name, GroupGateKind Kind)
{
    /// <summary>For a priority gate: inputs that fail at the same instant are out of order.</summary>
    public bool IsStrict { get; init; }

    /// <summary>For a spare gate: how many of its inputs run.</summary>
    public int Running { get; init; } = 1;

    /// <summary>For a spare gate: the probability that a switch-over succeeds.</summary>
    public double Switch { get; init; } = 1;

    /// <summary>For a spare gate: the last input is no spare, but the switch.</summary>
    public bool HasSwitchInput { get; init; }

    /// <summary>
    /// For a spare gate: the dormancy of all that lies beneath its inputs. Without one, each event has its own, and
    /// modules are found as in a Galileo file.
    /// </summary>
    public double? Dormancy { get; init; }

    /// <summary>The inputs of its gate without the switch.</summary>
    public int[] MembersOf(Gate gate) => [.. gate.Inputs.Take(gate.Inputs.Count - (HasSwitchInput ? 1 : 0))];
}

/// <summary>Exported models store these numbers.</summary>
internal enum RuleKind
{
    /// <summary>Variables: the members. Numbers: the size.</summary>
    Crew,

    /// <summary>Variables: the members. Numbers: the factors.</summary>
    Load,

    /// <summary>Gates: the trigger. Variables: the dependents. Numbers: the probability.</summary>
    Dependency,

    /// <summary>Gates: what can fail only in this order.</summary>
    Sequence,

    /// <summary>Gates: what cannot fail together.</summary>
    Mutex,
}

/// <summary>A tie between variables. Each of its gates is true when it has failed.</summary>
internal sealed record DependenceRule(
    RuleKind Kind,
    EquatableArray<int> Variables = default,
    EquatableArray<int> Gates = default,
    EquatableArray<double> Numbers = default
)
{
    /// <summary>What its numbers go by at run time.</summary>
    public string Name { get; init; } = "";
}

/// <summary>The members are those of <see cref="GroupEvent"/>.</summary>
internal sealed record EventTraits(int Variable, double Dormancy = 1, int Phases = 1, double Susceptibility = 1)
{
    /// <summary>Its law gives the wrong probability even if it never waits.</summary>
    public bool NeedsChain => Phases > 1 || Susceptibility < 1;
}
