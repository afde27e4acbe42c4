namespace Reliability.Core.Chains.Exploring;

/// <summary>Decides which inputs the spare gates have in use, and which modules are awake.</summary>
internal sealed class SpareClaims(GroupLayout layout, Lots lots)
{
    private readonly List<(int Gate, int Position)> _claims = [];

    private enum Round
    {
        /// <summary>A gate with a gap takes an input that has just been repaired.</summary>
        Restart,

        /// <summary>A gate goes back to an earlier input that has just been repaired.</summary>
        Return,

        /// <summary>A gate with a gap tries a spare.</summary>
        SwitchOver,
    }

    public void StartOnFirstInputs(int[] state)
    {
        foreach (var gate in layout.SpareGates)
        {
            for (var position = 0; position < layout.Gates[gate].Count; position++)
            {
                Use(state, gate, position);
            }
        }
    }

    /// <summary>Settles gates that may compete for inputs. Says whether one let go of an input that works.</summary>
    public bool Settle(int[] state, int[] before, int[] gates)
    {
        var hasGap = false;
        foreach (var gate in gates)
        {
            hasGap |= DropFailed(state, gate);
        }

        var hasReleased = false;
        if (layout.HasRepair)
        {
            ForgiveMisses(state, before, gates);
            Hold(Round.Restart, state, before, gates);
            hasReleased = Hold(Round.Return, state, before, gates);
        }
        else if (!hasGap)
        {
            return false;
        }

        Hold(Round.SwitchOver, state, before, gates);
        foreach (var gate in gates)
        {
            if (IsLive(state, gate))
            {
                state[gate] = (state[gate] & ~Slot.Failed) | (HasGap(state, gate) ? Slot.Failed : 0);
            }
        }

        return hasReleased;
    }

    /// <summary>Wakes from the top down. A module stays awake while its head is failed, so without repair for good.</summary>
    public void Wake(int[] state)
    {
        if (layout.HasRepair)
        {
            foreach (var head in layout.Heads)
            {
                // An event that is failed has no rate, so by itself it need not remember whether it ran.
                var matters = head >= layout.EventCount || layout.WakesOthers[head];
                if ((state[head] & Slot.Failed) == 0 || !matters)
                {
                    state[head] &= ~Slot.Awake;
                }
            }
        }

        // A gate may lie in the module of a later gate's input or of an earlier one's, so one pass may not do.
        var hasWoken = layout.Heads.Length > 0;
        while (hasWoken)
        {
            hasWoken = false;
            for (var index = layout.SpareGates.Length - 1; index >= 0; index--)
            {
                hasWoken |= WakeInputs(state, layout.SpareGates[index]);
            }
        }
    }

    private bool WakeInputs(int[] state, int gate)
    {
        if (layout.WakesWith[gate] is { } head && (state[head] & Slot.Awake) == 0)
        {
            return false;
        }

        var hasWoken = false;
        var inputs = layout.Inputs[gate];
        var first = layout.InputSlots[gate];
        for (var position = 0; position < inputs.Length; position++)
        {
            var input = inputs[position];
            if (state[first + position] != 0 && layout.IsHead[input] && (state[input] & Slot.Awake) == 0)
            {
                state[input] |= Slot.Awake;
                hasWoken = true;
            }
        }

        return hasWoken;
    }

    /// <summary>Without repair, a gate that is failed or forgotten stays as it is.</summary>
    private bool IsLive(int[] state, int gate) => layout.HasRepair || (state[gate] & Slot.Closed) == 0;

    private bool DropFailed(int[] state, int gate)
    {
        var hasDropped = false;
        var inputs = layout.Inputs[gate];
        var first = layout.InputSlots[gate];
        for (var position = 0; position < inputs.Length; position++)
        {
            if (state[first + position] != 0 && (state[inputs[position]] & Slot.Failed) != 0)
            {
                Release(state, gate, position);
                hasDropped = true;
            }
        }

        return hasDropped;
    }

    private void ForgiveMisses(int[] state, int[] before, int[] gates)
    {
        foreach (var gate in gates)
        {
            if ((state[gate] & Slot.Missed) != 0 && IsAnyRepaired(state, before, layout.Below(gate)))
            {
                state[gate] &= ~Slot.Missed;
            }
        }
    }

    /// <summary>Grants claims one at a time, by lot, until no gate has one left. Says whether there was any.</summary>
    private bool Hold(Round round, int[] state, int[] before, int[] gates)
    {
        var hasGranted = false;
        while (true)
        {
            _claims.Clear();
            foreach (var gate in gates)
            {
                if (Wanted(round, state, before, gate) is { } position)
                {
                    _claims.Add((gate, position));
                }
            }

            if (_claims.Count == 0)
            {
                return hasGranted;
            }

            var claim = _claims[lots.Draw(_claims.Count)];
            Grant(round, state, claim.Gate, claim.Position);
            hasGranted = true;
        }
    }

    private int? Wanted(Round round, int[] state, int[] before, int gate)
    {
        var mayClaim = IsLive(state, gate) && (state[gate] & Slot.Missed) == 0;
        if (!mayClaim || HasGap(state, gate) == (round == Round.Return))
        {
            return null;
        }

        var inputs = layout.Inputs[gate];
        var end = round == Round.Return ? LastInUse(state, gate) : inputs.Length;
        for (var position = 0; position < end; position++)
        {
            var isFree = (state[inputs[position]] & (Slot.Failed | Slot.Taken)) == 0;
            if (isFree && (round == Round.SwitchOver || IsRepaired(state, before, inputs[position])))
            {
                return position;
            }
        }

        return null;
    }

    private void Grant(Round round, int[] state, int gate, int position)
    {
        if (round == Round.Return)
        {
            Release(state, gate, LastInUse(state, gate));
        }

        if (round == Round.SwitchOver && !Switches(state, layout.Gates[gate]))
        {
            state[gate] |= Slot.Missed;
            return;
        }

        Use(state, gate, position);
    }

    private bool Switches(int[] state, GroupGate gate)
    {
        var isBroken = gate.SwitchElement is { } device && (state[device] & Slot.Failed) != 0;
        return !isBroken && lots.Toss(gate.Switch);
    }

    private bool HasGap(int[] state, int gate)
    {
        var running = 0;
        var first = layout.InputSlots[gate];
        for (var position = 0; position < layout.Inputs[gate].Length; position++)
        {
            running += state[first + position];
        }

        return running < layout.Gates[gate].Count;
    }

    private int LastInUse(int[] state, int gate)
    {
        var position = layout.Inputs[gate].Length - 1;
        while (state[layout.InputSlots[gate] + position] == 0)
        {
            position--;
        }

        return position;
    }

    private void Use(int[] state, int gate, int position)
    {
        state[layout.InputSlots[gate] + position] = 1;
        state[layout.Inputs[gate][position]] |= Slot.Taken;
    }

    private void Release(int[] state, int gate, int position)
    {
        state[layout.InputSlots[gate] + position] = 0;
        state[layout.Inputs[gate][position]] &= ~Slot.Taken;
    }

    private static bool IsAnyRepaired(int[] state, int[] before, IEnumerable<int> elements) =>
        elements.Any(element => IsRepaired(state, before, element));

    private static bool IsRepaired(int[] state, int[] before, int element) =>
        (before[element] & ~state[element] & Slot.Failed) != 0;
}
