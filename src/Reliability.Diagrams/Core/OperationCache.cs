using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Remembers recent results. A new entry overwrites whatever shared its slot.</summary>
internal sealed class OperationCache
{
    private const int MaxSize = 1 << 22;

    private Entry[] _entries = new Entry[32];
    private int _shift = 64 - 5;

    public int Size => _entries.Length;

    /// <summary>The result, or -1. The third key is an operand, or the complement of an operation's code; no key is all zeros.</summary>
    [MethodImpl(Jit.Inline)]
    public int Find(int a, int b, int c)
    {
        ref var entry = ref _entries[Slot(a, b, c, _shift)];
        return entry.A == a && entry.B == b && entry.C == c ? entry.Result : -1;
    }

    [MethodImpl(Jit.Inline)]
    public void Add(int a, int b, int c, int result)
    {
        ref var entry = ref _entries[Slot(a, b, c, _shift)];
        entry.A = a;
        entry.B = b;
        entry.C = c;
        entry.Result = result;
    }

    [MethodImpl(Jit.Hot)]
    public void GrowTo(long size, StepBudget budget)
    {
        var (length, shift) = (_entries.Length, _shift);
        for (; length < size && length < MaxSize; length *= 2)
        {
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
            if (entry.C != 0 || entry.A != 0)
            {
                entries[Slot(entry.A, entry.B, entry.C, shift)] = entry;
            }
        }

        (_entries, _shift) = (entries, shift);
    }

    /// <summary>Forgets every entry that names a node outside the set.</summary>
    [MethodImpl(Jit.Hot)]
    public void Keep(NodeSet alive, StepBudget budget)
    {
        for (var slot = 0; slot < _entries.Length; slot++)
        {
            budget.Poll(slot);
            ref var entry = ref _entries[slot];
            if (
                !(
                    alive.Contains(entry.A)
                    & alive.Contains(entry.B)
                    & alive.Contains(entry.Result)
                    & alive.Contains(Math.Max(entry.C, 0))
                )
            )
            {
                entry = default;
            }
        }
    }

    public void Clear() => Array.Clear(_entries, 0, _entries.Length);

    [MethodImpl(Jit.Inline)]
    private static int Slot(int a, int b, int c, int shift) => Hashing.Slot(a, b, c, shift);

    private struct Entry
    {
        public int A,
            B,
            C,
            Result;
    }
}
