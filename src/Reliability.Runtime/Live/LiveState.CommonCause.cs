using Reliability.Core.Analysis;

namespace Reliability;

// What observations mean in a common-cause group. A member's observed state is its state from any cause.
public sealed partial class LiveState
{
    /// <summary>
    /// In place of an event's state, once an instance has been set in which it has not occurred. An instance cannot tell why a
    /// member has failed, so the event is known only as far as its members rule it out.
    /// </summary>
    private const int LeftToMembers = -2;

    private bool HasGroups => Model.CommonCauses.Map.Groups.Length > 0;

    /// <summary>As <see cref="FewestFailures"/>, if no further common-cause event occurs.</summary>
    /// <inheritdoc cref="FewestFailures"/>
    public int? FewestIndependentFailures(Span<ComponentInfo> results = default, SystemLevel level = default)
    {
        using var scratch = IntScratch.Rent(_states.Length);
        var states = ObservedStates(scratch.Span);
        return Model.Margins.FewestFailures(states, Model.LevelIndex(level), results, independentOnly: true);
    }

    /// <summary>Copies the states of <see cref="Observations"/> without the ages.</summary>
    private Span<int> ObservedStates(Span<int> memory)
    {
        var states = memory[.._states.Length];
        lock (_lock)
        {
            _states.CopyTo(states);
        }

        ReplaceInEvents(states, LeftToMembers, StateRange.Unknown);
        return states;
    }

    /// <summary>A snapshot in which each state is either observed or <see cref="StateRange.Unknown"/>.</summary>
    private Snapshot Observations()
    {
        var now = new Snapshot(this);
        ReplaceInEvents(now.States, LeftToMembers, StateRange.Unknown);
        return now;
    }

    private void ReplaceInEvents<T>(Span<T> byVariable, T old, T replacement)
        where T : IEquatable<T>
    {
        foreach (var group in Model.CommonCauses.Map.Groups)
        {
            foreach (var commonEvent in group.Variables.AsSpan(group.MemberCount))
            {
                if (byVariable[commonEvent].Equals(old))
                {
                    byVariable[commonEvent] = replacement;
                }
            }
        }
    }

    /// <summary>Takes each unobserved event of which a member is seen working as not occurred.</summary>
    private void RuleOutEvents(Span<int> states)
    {
        foreach (var group in Model.CommonCauses.Map.Groups)
        {
            foreach (var commonEvent in group.Variables.AsSpan(group.MemberCount))
            {
                if (states[commonEvent] == StateRange.Unknown && IsRuledOut(commonEvent, states))
                {
                    states[commonEvent] = 1;
                }
            }
        }
    }

    private bool IsRuledOut(int commonEvent, ReadOnlySpan<int> states)
    {
        foreach (var member in Model.CommonCauses.Map.MembersOf(commonEvent))
        {
            if (states[member] == 1)
            {
                return true;
            }
        }

        return false;
    }
}
