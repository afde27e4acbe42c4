using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Numbers the distinct states of one step of a sweep. Its storage is kept from step to step.</summary>
internal sealed class StateTable(StepBudget budget)
{
    private int[] _items = new int[16];
    private int[] _starts = new int[16];

    /// <summary>A state's digest in the high half and its number plus one in the low, so that a probe seldom reads the state.</summary>
    private long[] _slots = new long[16];

    public int Count { get; private set; }

    /// <summary>The total length of the states.</summary>
    public int Length => _starts[Count];

    public ReadOnlySpan<int> this[int index] => _items.AsSpan(_starts[index], _starts[index + 1] - _starts[index]);

    public void Clear()
    {
        _slots = _slots.Length > 16 * (Count + 1) ? new long[16] : _slots;
        Array.Clear(_slots, 0, _slots.Length);
        Count = 0;
    }

    [MethodImpl(Jit.Hot)]
    public int Add(ReadOnlySpan<int> state)
    {
        var digest = Hashing.Digest(state);
        var slot = digest & (_slots.Length - 1);
        for (; _slots[slot] != 0; slot = (slot + 1) & (_slots.Length - 1))
        {
            if (
                _slots[slot] >> 32 == digest
                && unchecked((int)_slots[slot]) - 1 is var index
                && this[index].SequenceEqual(state)
            )
            {
                return index;
            }
        }

        var end = Length + state.Length;
        _items = end > _items.Length ? Arrays.GrownUncleared(_items, 2 * end, budget) : _items;
        _starts = Count + 2 > _starts.Length ? Arrays.GrownUncleared(_starts, 2 * _starts.Length, budget) : _starts;
        state.CopyTo(_items.AsSpan(Length));
        _starts[++Count] = end;
        _slots[slot] = ((long)digest << 32) | (uint)Count;
        if (2 * Count > _slots.Length)
        {
            Rehash();
        }

        return Count - 1;
    }

    private void Rehash()
    {
        var slots = new long[2 * _slots.Length];
        for (var old = 0; old < _slots.Length; old++)
        {
            budget.Poll(old);
            var slot = (int)(_slots[old] >> 32) & (slots.Length - 1);
            while (_slots[old] != 0 && slots[slot] != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] |= _slots[old];
        }

        _slots = slots;
    }
}
