using Reliability.Core.Analysis;

namespace Reliability.Core.Chains.Exploring;

/// <summary>Carries out moves on a state. Where chance has a say, it asks <see cref="Lots"/>.</summary>
internal sealed class GroupDynamics
{
    private readonly GroupLayout _layout;
    private readonly Contention _contention;
    private readonly Lots _lots;
    private readonly AnalysisBudget _budget;
    private readonly SpareClaims _claims;
    private readonly Settling _settling;
    private readonly int[] _before;
    private readonly int[] _forceable;
    private readonly int[] _drawn;
    private readonly List<int> _due = [];

    public GroupDynamics(GroupLayout layout, Contention contention, Lots lots, AnalysisBudget budget)
    {
        _layout = layout;
        _contention = contention;
        _lots = lots;
        _budget = budget;
        _claims = new(layout, lots);
        _settling = new(layout, _claims);
        _before = new int[layout.SlotCount];
        _forceable = [.. Enumerable.Range(0, layout.EventCount).Where(layout.CanBeForced)];
        _drawn = [.. Enumerable.Range(0, layout.EventCount).Where(IsDrawn)];
    }

    /// <summary>Makes the move. Says whether the restrictions allow it; if not, the state is spoilt.</summary>
    public bool Make(int[] state, Move move)
    {
        state.CopyTo(_before, 0);
        var index = move.Index;
        switch (move.Kind)
        {
            case MoveKind.Start:
                Start(state);
                return Settle(state);
            case MoveKind.Settle:
                return Settle(state);
            case MoveKind.Fail:
                Fail(state, index);
                return Settle(state);
            case MoveKind.Shock:
                foreach (var member in _layout.Group.Causes[index].Members)
                {
                    Fail(state, member);
                }

                return Settle(state);
            case MoveKind.Repair:
                state[index] &= ~Slot.Failed;
                CrewQueue.MoveUp(_layout, state, index);
                return Settle(state);
            default:
                MakeQuiet(state, move);
                return true;
        }
    }

    /// <summary>Goes on with all that follows at the same instant and leaves no choice, to save states in between.</summary>
    public void Continue(int[] state)
    {
        while (FailUncontested(state))
        {
            Settle(state);
        }

        if (_layout.HasRepair && _due.Count == 0 && NextChance(state) is null)
        {
            CrewQueue.PlaceWithoutLots(_layout, state);
        }
    }

    /// <summary>A draw that is still to be made at this instant. They come first, so the order of dependents can depend on them.</summary>
    public Move? NextChance(int[] state)
    {
        if (NextDrawOrToss(state) is { } move)
        {
            return move;
        }

        for (var pool = 0; pool < _layout.Pools.Length; pool++)
        {
            if (TargetPool.IsOwedHit(state[_layout.FirstPool + pool]))
            {
                return new(MoveKind.Hit, pool);
            }
        }

        return null;
    }

    public void ListDue(int[] state, List<int> due)
    {
        due.Clear();
        foreach (var member in _forceable)
        {
            if ((state[member] & Slot.Due) != 0)
            {
                due.Add(member);
            }
        }
    }

    private Move? NextDrawOrToss(int[] state)
    {
        foreach (var member in _drawn)
        {
            if ((state[member] & Slot.Undrawn) != 0)
            {
                return new(MoveKind.DrawEvent, member);
            }
        }

        for (var slot = _layout.FirstCause; slot < _layout.FirstPool; slot++)
        {
            if (state[slot] == Slot.Undrawn)
            {
                return new(MoveKind.DrawCause, slot - _layout.FirstCause);
            }
        }

        for (var slot = _layout.ElementCount; slot < _layout.FirstCause; slot++)
        {
            if (state[slot] == Slot.Untossed)
            {
                return new(MoveKind.Toss, slot - _layout.ElementCount);
            }
        }

        return null;
    }

    private bool IsDrawn(int member) =>
        _layout.Rates[member].FailedAtStart > 0 || _layout.Group.Events[member].Susceptibility < 1;

    private void Start(int[] state)
    {
        _claims.StartOnFirstInputs(state);
        foreach (var member in _drawn)
        {
            state[member] |= Slot.Undrawn;
        }

        for (var cause = 0; cause < _layout.CauseRates.Length; cause++)
        {
            state[_layout.FirstCause + cause] = _layout.CauseRates[cause].FailedAtStart > 0 ? Slot.Undrawn : 0;
        }

        // A gate that is failed from the first breaks no restriction.
        while (!_settling.Settle(state, _before))
        {
            state.CopyTo(_before, 0);
        }

        state.CopyTo(_before, 0);
    }

    /// <summary>The moves that fail and repair nothing yet.</summary>
    private void MakeQuiet(int[] state, Move move)
    {
        var index = move.Index;
        switch (move.Kind)
        {
            case MoveKind.DrawEvent:
                state[index] &= ~Slot.Undrawn;
                state[index] |= _lots.Toss(_layout.Group.Events[index].Susceptibility) ? 0 : Slot.Immune;
                if (_lots.Toss(_layout.Rates[index].FailedAtStart))
                {
                    MakeDue(state, [index]);
                }

                break;
            case MoveKind.DrawCause:
                state[_layout.FirstCause + index] = 0;
                if (_lots.Toss(_layout.CauseRates[index].FailedAtStart))
                {
                    MakeDue(state, _layout.Group.Causes[index].Members.Span);
                }

                break;
            case MoveKind.Toss:
                var isHeads = _lots.Toss(_layout.Group.Dependencies[index].Probability);
                state[_layout.ElementCount + index] = isHeads ? Slot.Armed : Slot.Spent;
                Trigger(state);
                break;
            case MoveKind.Hit:
                state[_layout.FirstPool + index] += TargetPool.MadeHit - TargetPool.OwedHit;
                if (move.Target is { } target)
                {
                    MakeDue(state, [target]);
                }

                break;
            case MoveKind.Place:
                CrewQueue.Place(_layout, state, index);
                break;
            default:
                state[index] += Slot.Counter;
                break;
        }
    }

    private bool Settle(int[] state)
    {
        _budget.Spend(_layout.SlotCount);
        if (!_settling.Settle(state, _before))
        {
            return false;
        }

        Trigger(state);
        return true;
    }

    private void Trigger(int[] state)
    {
        var dependencies = _layout.Group.Dependencies.Span;
        for (var index = 0; index < dependencies.Length; index++)
        {
            var slot = _layout.ElementCount + index;
            if ((state[dependencies[index].Trigger] & Slot.Failed) == 0)
            {
                state[slot] = _layout.HasRepair ? 0 : state[slot];
                continue;
            }

            if (state[slot] == 0)
            {
                state[slot] = dependencies[index].Probability == 1 ? Slot.Armed : Slot.Untossed;
            }

            if (state[slot] == Slot.Armed)
            {
                MakeDue(state, _layout.Dependents[index]);
                foreach (var pool in _layout.PoolsOf[index])
                {
                    state[_layout.FirstPool + pool] += TargetPool.OwedHit;
                }

                // With repair it stays armed, for the dependents that are repaired before the trigger is.
                state[slot] = _layout.HasRepair ? Slot.Armed : Slot.Spent;
            }
        }
    }

    /// <summary>Fails due events whose place in the order cannot matter. Says whether there was any.</summary>
    private bool FailUncontested(int[] state)
    {
        ListDue(state, _due);
        if (_due.Count == 0)
        {
            return false;
        }

        state.CopyTo(_before, 0);
        var hasFailed = false;
        foreach (var member in _due)
        {
            if (!_contention.IsInArena(member))
            {
                Fail(state, member);
                hasFailed = true;
            }
        }

        if (hasFailed || NextDrawOrToss(state) is not null)
        {
            return hasFailed;
        }

        var dueCount = _due.Count;
        AddTargetsOfOwedHits(state);
        for (var index = 0; index < dueCount; index++)
        {
            var member = _due[index];
            _budget.Spend(_due.Count);
            if (_contention.Guards[member].Length == 0 && _contention.IsUncontested(member, _due))
            {
                Fail(state, member);
                return true;
            }
        }

        return false;
    }

    private void AddTargetsOfOwedHits(int[] state)
    {
        for (var pool = 0; pool < _layout.Pools.Length; pool++)
        {
            if (TargetPool.IsOwedHit(state[_layout.FirstPool + pool]))
            {
                _due.AddRange(_layout.Pools[pool].Targets);
            }
        }
    }

    private void Fail(int[] state, int member)
    {
        if ((state[member] & Slot.Closed) == 0)
        {
            var kept = state[member] & (Slot.Taken | Slot.Awake | Slot.Undrawn | Slot.Immune);
            state[member] = kept | Slot.Failed | (_layout.CrewsOf[member].Length > 0 ? Slot.Unplaced : 0);
        }
    }

    private static void MakeDue(int[] state, ReadOnlySpan<int> members)
    {
        foreach (var member in members)
        {
            state[member] |= (state[member] & Slot.Closed) == 0 ? Slot.Due : 0;
        }
    }
}
