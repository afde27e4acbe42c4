using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Remembers recent results. A new entry overwrites whatever shared its slot.</summary>
/// <remarks>
/// A key is two operands and a third number: the third operand of an if-then-else, or else <see cref="KeyOf"/> the rule's
/// code. An empty entry is all zeros, which no key is, because a constant condition resolves without the cache.
/// </remarks>
internal sealed class OperationCache
{
    private const int FirstSizeBits = 5;

    /// <summary>Holds the cache to 64 MB.</summary>
    private const int MaxSize = 1 << 22;

    private Entry[] _entries = new Entry[1 << FirstSizeBits];
    private int _shift = Hashing.Bits - FirstSizeBits;

    public int Size => _entries.Length;

    /// <summary>The third key of an operation of two operands. It is negative, so that it cannot be taken for a node.</summary>
    [MethodImpl(Jit.Inline)]
    public static int KeyOf(int code) => ~code;

    /// <summary>The result, or <see cref="NodeId.None"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public int Find(int a, int b, int c)
    {
        ref var entry = ref _entries[Hashing.Slot(a, b, c, _shift)];
        return entry.A == a && entry.B == b && entry.C == c ? entry.Result : NodeId.None;
    }

    [MethodImpl(Jit.Inline)]
    public void Add(int a, int b, int c, int result)
    {
        ref var entry = ref _entries[Hashing.Slot(a, b, c, _shift)];
        entry.A = a;
        entry.B = b;
        entry.C = c;
        entry.Result = result;
    }

    /// <summary>Doubles the cache until it has this many entries or the most allowed, and keeps what it knows.</summary>
    [MethodImpl(Jit.Hot)]
    public void GrowTo(long size, StepBudget budget)
    {
        var length = _entries.Length;
        var shift = _shift;
        while (length < size && length < MaxSize)
        {
            length *= 2;
            shift--;
        }

        if (shift == _shift)
        {
            return;
        }

        var entries = Arrays.Zeros<Entry>(length, budget);
        for (var slot = 0; slot < _entries.Length; slot++)
        {
            budget.Poll(slot);
            ref var entry = ref _entries[slot];
            var isInUse = entry.C != 0 || entry.A != 0;
            if (isInUse)
            {
                entries[Hashing.Slot(entry.A, entry.B, entry.C, shift)] = entry;
            }
        }

        _entries = entries;
        _shift = shift;
    }

    /// <summary>Forgets every entry that names a node outside the set.</summary>
    [MethodImpl(Jit.Hot)]
    public void Keep(NodeSet alive, StepBudget budget)
    {
        for (var slot = 0; slot < _entries.Length; slot++)
        {
            budget.Poll(slot);
            ref var entry = ref _entries[slot];

            // All four are tested without short circuits, whose branches could not be predicted.
            var survives =
                alive.Contains(entry.A)
                & alive.Contains(entry.B)
                & alive.Contains(entry.Result)
                & alive.Contains(ThirdOperand(entry.C));
            if (!survives)
            {
                entry = default;
            }
        }
    }

    public void Clear() => Array.Clear(_entries, 0, _entries.Length);

    /// <summary>
    /// The node that a third key names. One made by <see cref="KeyOf"/> gives terminal 0, which is always alive.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static int ThirdOperand(int key) => Math.Max(key, NodeId.False);

    private struct Entry
    {
        public int A;
        public int B;
        public int C;
        public int Result;
    }
}
