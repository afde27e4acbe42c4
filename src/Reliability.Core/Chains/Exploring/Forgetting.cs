using Reliability.Core.Primitives;

namespace Reliability.Core.Chains.Exploring;

/// <summary>Wipes from a state all that can no longer affect the outputs. Only for groups without repair.</summary>
/// <remarks>
/// From the outputs down, an element is <em>read</em> if its status matters, and <em>needed</em> if its future does too.
/// All others get one fixed value, so that states which differ only in them fall together.
/// </remarks>
internal sealed class Forgetting
{
    private const byte IsRead = 1;
    private const byte IsNeeded = 2;

    /// <summary>It matters whether the module of this head is awake.</summary>
    private const byte WakingMatters = 4;

    /// <summary>An input of a spare gate matters as one that may be claimed.</summary>
    private const byte IsClaimable = 8;

    private readonly GroupLayout _layout;
    private readonly int[][] _guards;
    private readonly int[] _outputs;
    private readonly int[] _fragile;

    /// <summary>For each element, those that it must fail after, and those that it must not be failed with.</summary>
    private readonly int[][] _predecessors;
    private readonly EquatableArray<int>[][] _excluded;

    private readonly byte[] _marks;
    private readonly int[] _pending;
    private readonly Stack<int> _sleepingHeads = new();
    private int _pendingCount;
    private int[] _state = [];

    public Forgetting(GroupLayout layout, Contention contention)
    {
        _layout = layout;
        _guards = contention.Guards;
        _outputs = [.. layout.Group.Outputs.SelectMany(output => output).Distinct()];
        _marks = new byte[layout.FirstPool];
        _pending = new int[layout.ElementCount];

        var events = Enumerable.Range(0, layout.EventCount);
        _fragile =
        [
            .. events.Where(member =>
                layout.Rates[member].Failure == 0 || layout.Group.Events[member].Susceptibility < 1
            ),
        ];

        var byKind = layout.Group.Restrictions.ToLookup(rule => rule.Kind, rule => rule.Elements);
        var steps = byKind[GroupRestrictionKind.Sequence]
            .SelectMany(list => list.Skip(1).Zip(list, (later, earlier) => (later, earlier)));
        var before = steps.ToLookup(step => step.later, step => step.earlier);
        var pairs = byKind[GroupRestrictionKind.Mutex].SelectMany(list => list, (list, element) => (list, element));
        var beside = pairs.ToLookup(pair => pair.element, pair => pair.list);
        var elements = Enumerable.Range(0, layout.ElementCount).ToList();
        _predecessors = [.. elements.Select(element => before[element].ToArray())];
        _excluded = [.. elements.Select(element => beside[element].ToArray())];
    }

    /// <summary>Closes the events that nothing can fail any more. Says whether there was any, for then the gates must settle.</summary>
    public bool CloseUnfailing(int[] state)
    {
        var hasClosed = false;
        foreach (var member in _fragile)
        {
            var slot = state[member];
            var hasRate = _layout.Rates[member].Failure > 0 && (slot & Slot.Immune) == 0;
            if (!hasRate && (slot & (Slot.Closed | Slot.Due | Slot.Undrawn)) == 0 && !IsThreatened(state, member))
            {
                state[member] |= Slot.Never;
                hasClosed = true;
            }
        }

        return hasClosed;
    }

    public void Forget(int[] state)
    {
        _state = state;
        Array.Clear(_marks, 0, _marks.Length);
        Read(_outputs);
        while (_pendingCount > 0 || _sleepingHeads.Count > 0)
        {
            if (_pendingCount == 0)
            {
                NeedWakers(_sleepingHeads.Pop());
                continue;
            }

            _pendingCount--;
            Follow(_pending[_pendingCount]);
        }

        WipeElements(state);
        WipeRules(state);
    }

    private bool IsThreatened(int[] state, int member)
    {
        foreach (var dependency in _layout.DependenciesOn[member])
        {
            var canTrigger = (state[_layout.Group.Dependencies[dependency].Trigger] & Slot.Never) == 0;
            var canFire = state[_layout.ElementCount + dependency] != Slot.Spent && canTrigger;

            // A pool counts on its open targets being all that it can still hit.
            if (canFire || _layout.PoolsOf[dependency].Length > 0)
            {
                return true;
            }
        }

        return _layout.CausesOf[member].Length > 0;
    }

    private bool IsOpen(int element) => (_state[element] & Slot.Closed) == 0;

    private bool IsAnyOpen(int[] elements)
    {
        foreach (var element in elements)
        {
            if (IsOpen(element))
            {
                return true;
            }
        }

        return false;
    }

    private void Read(ReadOnlySpan<int> elements)
    {
        foreach (var element in elements)
        {
            Read(element);
        }
    }

    private void Read(int element)
    {
        _marks[element] |= IsRead;
        if ((_state[element] & Slot.Closed) == 0)
        {
            Need(element);
        }
    }

    private void Need(int element)
    {
        if ((_marks[element] & IsNeeded) == 0)
        {
            _marks[element] |= IsRead | IsNeeded;
            _pending[_pendingCount] = element;
            _pendingCount++;
        }
    }

    private void Follow(int element)
    {
        if (_predecessors[element].Length + _excluded[element].Length > 0)
        {
            Read(_predecessors[element]);
            foreach (var rivals in _excluded[element])
            {
                Read(rivals.Span);
            }
        }

        if (element < _layout.EventCount)
        {
            FollowEvent(element);
        }
        else if (_layout.Gates[element].Kind == GroupGateKind.Spare)
        {
            FollowSpareGate(element);
        }
        else
        {
            Read(_layout.Inputs[element]);
        }
    }

    private void FollowEvent(int member)
    {
        MindWaking(_layout.WakesWith[member]);
        foreach (var dependency in _layout.DependenciesOn[member])
        {
            var slot = _layout.ElementCount + dependency;
            var trigger = _layout.Group.Dependencies[dependency].Trigger;
            if (_state[slot] != Slot.Spent && (_state[trigger] & Slot.Never) == 0)
            {
                _marks[slot] = IsNeeded;
                Read(trigger);
            }
        }

        foreach (var load in _layout.LoadsOn[member])
        {
            Read(_layout.Group.Loads[load].Members.Span);
        }

        foreach (var cause in _layout.CausesOf[member])
        {
            _marks[_layout.FirstCause + cause] = IsNeeded;

            // A shock does not happen at all if a restriction forbids any part of it.
            if (_layout.Group.Restrictions.Count > 0)
            {
                Read(_layout.Group.Causes[cause].Members.Span);
            }
        }

        foreach (var restricted in _guards[member])
        {
            if (IsOpen(restricted) && MayBeForbidden(restricted))
            {
                Read(restricted);
            }
        }
    }

    private bool MayBeForbidden(int element)
    {
        foreach (var predecessor in _predecessors[element])
        {
            if ((_state[predecessor] & Slot.Failed) == 0)
            {
                return true;
            }
        }

        return _excluded[element].Length > 0;
    }

    /// <summary>A gate that is failed is needed only to wake the inputs that it still has in use.</summary>
    private void FollowSpareGate(int gate)
    {
        var inputs = _layout.Inputs[gate];
        var mayClaim = false;
        for (var position = 0; position < inputs.Length; position++)
        {
            var input = inputs[position];
            if (_state[_layout.InputSlots[gate] + position] != 0)
            {
                _marks[input] |= IsClaimable;
                Read(input);
            }
            else if (IsOpen(gate) && IsFree(input))
            {
                mayClaim = true;
                NeedClaimants(input);
            }
        }

        if (mayClaim && _layout.Gates[gate].SwitchElement is { } device)
        {
            Read(device);
        }
    }

    private bool IsFree(int input) => (_state[input] & (Slot.Failed | Slot.Taken)) == 0;

    private void NeedClaimants(int input)
    {
        _marks[input] |= IsClaimable;
        Read(input);
        foreach (var gate in _layout.Users[input])
        {
            if (IsOpen(gate))
            {
                Need(gate);
            }
        }
    }

    private void MindWaking(int? module)
    {
        if (module is { } head && (_marks[head] & WakingMatters) == 0)
        {
            _marks[head] |= WakingMatters;
            if ((_state[head] & Slot.Awake) == 0)
            {
                _sleepingHeads.Push(head);
            }
        }
    }

    private void NeedWakers(int head)
    {
        foreach (var gate in _layout.Users[head])
        {
            var position = Array.IndexOf(_layout.Inputs[gate], head);
            var isInUse = _state[_layout.InputSlots[gate] + position] != 0;
            if (isInUse || (IsOpen(gate) && IsFree(head)))
            {
                Need(gate);
                MindWaking(_layout.WakesWith[gate]);
            }
        }
    }

    private void WipeElements(int[] state)
    {
        var users = _layout.Users;
        for (var element = 0; element < users.Length; element++)
        {
            var marks = _marks[element];
            var slot = state[element];
            var kept = (marks & IsRead) != 0 ? slot & Slot.Closed : Slot.Never;
            if ((marks & IsNeeded) != 0)
            {
                kept = slot & ~(Slot.Taken | Slot.Awake);
            }
            else if (_layout.InputSlots[element] > 0)
            {
                Array.Clear(state, _layout.InputSlots[element], _layout.Inputs[element].Length);
            }

            if (users[element].Length > 0)
            {
                kept |= (marks & IsClaimable) != 0 ? slot & Slot.Taken : Slot.Taken;
                kept |= (marks & WakingMatters) != 0 ? slot & Slot.Awake : 0;
            }

            state[element] = kept;
        }
    }

    private void WipeRules(int[] state)
    {
        for (var slot = _layout.ElementCount; slot < _layout.FirstPool; slot++)
        {
            if (_marks[slot] == 0)
            {
                state[slot] = Slot.Spent;
            }
        }

        for (var pool = 0; pool < _layout.Pools.Length; pool++)
        {
            if (!IsAnyOpen(_layout.Pools[pool].Targets))
            {
                state[_layout.FirstPool + pool] = 0;
            }
        }
    }
}
