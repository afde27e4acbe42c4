using Reliability.Core.Analysis;

namespace Reliability;

public sealed partial class CompiledModel
{
    /// <summary>Any logic derivative. Its diagram is built when first needed, so keep the result.</summary>
    /// <param name="component">The name of the component or condition that changes.</param>
    /// <param name="from">Its state before, numbered from 0, the worst. A failure is from 1 to 0, also for a basic event.</param>
    /// <param name="to">Its state after.</param>
    /// <param name="change">What the system does.</param>
    /// <param name="level">The system state that the change speaks of.</param>
    /// <param name="toLevel">The system's state after, for <see cref="SystemChange.FromTo"/>.</param>
    public LogicDerivative Derivative(
        string component,
        int from,
        int to,
        SystemChange change = SystemChange.Falls,
        SystemLevel level = default,
        SystemLevel toLevel = default
    )
    {
        RequireExact();
        return new(this, CheckedStep(component, from, to), from, to, RuleOf(change, level, toLevel), null);
    }

    /// <summary>
    /// The value of any logic derivative at a state vector, without allocating. The component's own state there does
    /// not matter.
    /// </summary>
    /// <param name="state">The states of the other components.</param>
    /// <param name="component">The name of the component or condition that changes.</param>
    /// <param name="from">Its state before, numbered from 0, the worst.</param>
    /// <param name="to">Its state after.</param>
    /// <param name="change">What the system does.</param>
    /// <param name="level">The system state that the change speaks of.</param>
    /// <param name="toLevel">The system's state after, for <see cref="SystemChange.FromTo"/>.</param>
    public bool DerivativeAt(
        IStateVector state,
        string component,
        int from,
        int to,
        SystemChange change = SystemChange.Falls,
        SystemLevel level = default,
        SystemLevel toLevel = default
    )
    {
        RequireExact();
        return DerivativeAt(state, CheckedStep(component, from, to), from, to, RuleOf(change, level, toLevel));
    }

    /// <summary>
    /// Finds, without allocating, the components that are critical at a state vector: a change of one alone would fail a
    /// working system, or restore a failed one. Returns how many there are.
    /// </summary>
    /// <param name="state">The states of all components.</param>
    /// <param name="level">The level that counts as working.</param>
    /// <param name="results">Takes as many of them as fit, in declaration order.</param>
    public int CriticalComponents(IStateVector state, SystemLevel level, Span<ComponentInfo> results)
    {
        RequireExact();
        using var scratch = IntScratch.Rent(Structure.VariableCount);
        var states = scratch.Span;
        StatesOf(state, states);
        return Margins.Critical(states, LevelIndex(level), results);
    }

    internal bool DerivativeAt(IStateVector state, ComponentInfo component, int from, int to, ChangeRule rule)
    {
        using var scratch = IntScratch.Rent(Structure.InputCount);
        var states = scratch.Span;
        StatesOf(state, states);
        states[component.Variable] = from;
        var before = Structure.StateAt(states);
        states[component.Variable] = to;
        var after = Structure.StateAt(states);
        return rule.Holds(Structure.Values[before], Structure.Values[after]);
    }

    internal ComponentInfo CheckedStep(string name, int from, int to)
    {
        var component = Component(name);
        component.CheckedState(from, nameof(from));
        component.CheckedState(to, nameof(to));
        if (from == to)
        {
            throw new ArgumentException($"A derivative needs two different states of '{name}'.", nameof(to));
        }

        return component;
    }

    private ChangeRule RuleOf(SystemChange change, SystemLevel level, SystemLevel toLevel)
    {
        var kind = (ChangeKind)change;
        if (ChangeRule.Mistake(kind, level.Value, toLevel.Value, Structure.Values) is { } mistake)
        {
            throw new ArgumentException(mistake, nameof(change));
        }

        return ChangeRule.Of(kind, level.Value, toLevel.Value, Structure.Values, LevelIndex(default));
    }
}
