namespace Reliability.Core.Chains.Exploring;

/// <summary>Brings the gates up to date, from the bottom up, after events have failed or been repaired.</summary>
internal sealed class Settling
{
    private readonly GroupLayout _layout;
    private readonly SpareClaims _claims;

    /// <summary>Each is one gate, or spare gates that share inputs and none of which lies above another.</summary>
    private readonly int[][] _stages;

    public Settling(GroupLayout layout, SpareClaims claims)
    {
        _layout = layout;
        _claims = claims;
        _stages = Stages(layout);
    }

    /// <summary>Says whether the restrictions allow the step. <paramref name="before"/> is the state before it, and is used up.</summary>
    public bool Settle(int[] state, int[] before)
    {
        var hasReleased = SettleOnce(state, before);
        if (!IsAllowed(state, before))
        {
            return false;
        }

        // What an upper gate let go may fill the gap of a lower one.
        while (hasReleased)
        {
            state.CopyTo(before, 0);
            hasReleased = SettleOnce(state, before);
        }

        _claims.Wake(state);
        return true;
    }

    /// <summary>
    /// A gate's rank is the most spare gates on a path down from it. Unlike its number, it is the same for gates that
    /// are alike, so the order of settling respects every symmetry.
    /// </summary>
    private static int[][] Stages(GroupLayout layout)
    {
        var ranks = new int[layout.ElementCount];
        foreach (var gate in layout.GateElements)
        {
            var below = layout.Below(gate).Select(input => ranks[input]).DefaultIfEmpty().Max();
            ranks[gate] = layout.IsSpareGate(gate) ? below + 1 : below;
        }

        var rivals = new DisjointSets(layout.ElementCount);
        foreach (var peers in layout.Users.SelectMany(users => users.GroupBy(gate => ranks[gate])))
        {
            foreach (var gate in peers)
            {
                rivals.Join(peers.First(), gate);
            }
        }

        var ordered = layout.GateElements.OrderBy(gate => ranks[gate]).ThenBy(gate => !layout.IsSpareGate(gate));
        return [.. ordered.GroupBy(rivals.Find).Select(stage => stage.ToArray())];
    }

    private bool SettleOnce(int[] state, int[] before)
    {
        var hasReleased = false;
        var hasRepair = _layout.HasRepair;
        var gates = _layout.Gates;
        foreach (var stage in _stages)
        {
            var gate = stage[0];
            if (gates[gate].Kind == GroupGateKind.Spare)
            {
                hasReleased |= _claims.Settle(state, before, stage);
            }
            else if (hasRepair)
            {
                state[gate] = (state[gate] & ~Slot.Closed) | (StatusOf(state, before, gate) & Slot.Failed);
            }
            else if ((state[gate] & Slot.Closed) == 0)
            {
                state[gate] |= StatusOf(state, before, gate);
            }
        }

        return hasReleased;
    }

    /// <summary>Gives <see cref="Slot.Failed"/>, or <see cref="Slot.Never"/> if it could not fail without a repair, or 0.</summary>
    private int StatusOf(int[] state, int[] before, int gate) =>
        _layout.Gates[gate].Kind switch
        {
            GroupGateKind.Vote => Vote(state, _layout.Inputs[gate], _layout.Gates[gate].Count),
            GroupGateKind.PriorityAnd => PriorityAnd(state, before, gate),
            _ => PriorityOr(state, before, gate),
        };

    private static int Vote(int[] state, int[] inputs, int needed)
    {
        var failed = 0;
        var possible = 0;
        foreach (var input in inputs)
        {
            failed += state[input] & Slot.Failed;
            possible += (state[input] & Slot.Never) == 0 ? 1 : 0;
        }

        if (failed >= needed)
        {
            return Slot.Failed;
        }

        return possible < needed ? Slot.Never : 0;
    }

    private int PriorityAnd(int[] state, int[] before, int gate)
    {
        var inputs = _layout.Inputs[gate];
        var late = _layout.InputSlots[gate];
        var earlier = _layout.Gates[gate].IsStrict ? state : before;
        var isInOrder = true;
        for (var position = 0; position + 1 < inputs.Length; position++)
        {
            var input = inputs[position];
            var next = inputs[position + 1];
            if (!IsFailed(state, input) || !IsFailed(state, next))
            {
                state[late + position] = 0;
                isInOrder &= !IsFailed(state, next);
                continue;
            }

            if (!IsFailed(before, input) && IsFailed(earlier, next))
            {
                state[late + position] = 1;
            }

            isInOrder &= state[late + position] == 0;
        }

        return isInOrder ? Vote(state, inputs, inputs.Length) : Slot.Never;
    }

    private int PriorityOr(int[] state, int[] before, int gate)
    {
        var inputs = _layout.Inputs[gate];
        var first = inputs[0];
        if (IsFailed(state, first) && IsFailed(before, first))
        {
            return IsFailed(before, gate) ? Slot.Failed : Slot.Never;
        }

        var forgivesTies = IsFailed(state, first) && !_layout.Gates[gate].IsStrict;
        for (var position = 1; position < inputs.Length; position++)
        {
            if (IsFailed(forgivesTies ? before : state, inputs[position]))
            {
                return Slot.Never;
            }
        }

        return state[first] & Slot.Closed;
    }

    private bool IsAllowed(int[] state, int[] before)
    {
        foreach (var (kind, elements) in _layout.Group.Restrictions)
        {
            for (var position = 0; position < elements.Count; position++)
            {
                if (!IsFailed(state, elements[position]) || IsFailed(before, elements[position]))
                {
                    continue;
                }

                var isBroken =
                    kind == GroupRestrictionKind.Mutex
                        ? GroupLayout.CountFailed(state, elements) > 1
                        : position > 0 && !IsFailed(state, elements[position - 1]);
                if (isBroken)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static bool IsFailed(int[] state, int element) => (state[element] & Slot.Failed) != 0;
}
