using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Numbers the distinct states of one step of a sweep. Its storage is kept from step to step.</summary>
internal sealed class StateTable(StepBudget budget)
{
    /// <summary>A power of two, as the number of slots always is.</summary>
    private const int FirstLength = 16;

    /// <summary>A sparser table is dropped, so that one wide step does not make every later one clear it.</summary>
    private const int MostSlotsPerState = 16;

    private const long EmptySlot = 0;

    /// <summary>The states, end to end.</summary>
    private int[] _items = new int[FirstLength];

    /// <summary>Where each state starts, and then where the last one ends.</summary>
    private int[] _starts = new int[FirstLength];

    /// <summary>
    /// A hash table with linear probing, at most half full. A slot has a state's digest in its high half, so that a probe
    /// seldom reads the state, and the state's number plus one in its low half, so that it never looks empty.
    /// </summary>
    private long[] _slots = new long[FirstLength];

    public int Count { get; private set; }

    /// <summary>The total length of the states.</summary>
    public int Length => _starts[Count];

    public ReadOnlySpan<int> this[int index] => _items.AsSpan(_starts[index], _starts[index + 1] - _starts[index]);

    public void Clear()
    {
        if (_slots.Length > MostSlotsPerState * (Count + 1))
        {
            _slots = new long[FirstLength];
        }

        Array.Clear(_slots, 0, _slots.Length);
        Count = 0;
    }

    /// <summary>The number of a state, which is added if it is new.</summary>
    [MethodImpl(Jit.Hot)]
    public int Add(ReadOnlySpan<int> state)
    {
        var digest = Hashing.Digest(state);
        var mask = _slots.Length - 1;
        var position = digest & mask;
        while (_slots[position] != EmptySlot)
        {
            var slot = _slots[position];
            if (DigestIn(slot) == digest && this[NumberIn(slot)].SequenceEqual(state))
            {
                return NumberIn(slot);
            }

            position = (position + 1) & mask;
        }

        var number = Count;
        Append(state);
        _slots[position] = Slot(digest, number);
        if (2 * Count > _slots.Length)
        {
            Rehash();
        }

        return number;
    }

    [MethodImpl(Jit.Inline)]
    private static long Slot(int digest, int number) => ((long)digest << 32) | (uint)(number + 1);

    [MethodImpl(Jit.Inline)]
    private static int DigestIn(long slot) => (int)(slot >> 32);

    [MethodImpl(Jit.Inline)]
    private static int NumberIn(long slot) => unchecked((int)slot) - 1;

    [MethodImpl(Jit.Inline)]
    private void Append(ReadOnlySpan<int> state)
    {
        var end = Length + state.Length;
        if (end > _items.Length)
        {
            _items = Arrays.GrownUncleared(_items, 2 * end, budget);
        }

        if (Count + 2 > _starts.Length)
        {
            _starts = Arrays.GrownUncleared(_starts, 2 * _starts.Length, budget);
        }

        state.CopyTo(_items.AsSpan(Length));
        Count++;
        _starts[Count] = end;
    }

    private void Rehash()
    {
        var slots = new long[2 * _slots.Length];
        var mask = slots.Length - 1;
        for (var old = 0; old < _slots.Length; old++)
        {
            budget.Poll(old);
            var slot = _slots[old];
            if (slot == EmptySlot)
            {
                continue;
            }

            var position = DigestIn(slot) & mask;
            while (slots[position] != EmptySlot)
            {
                position = (position + 1) & mask;
            }

            slots[position] = slot;
        }

        _slots = slots;
    }
}
