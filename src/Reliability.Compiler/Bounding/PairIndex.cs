using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>Numbers the distinct pairs of one level, in a table that is small enough to stay in the processor's cache.</summary>
internal sealed class PairIndex
{
    /// <summary>Each holds a pair's number plus one, or 0 while it is free.</summary>
    private int[] _slots = [];
    private (int First, int Second)[] _pairs = [];
    private int _shift;

    public int Count { get; private set; }

    public (int First, int Second) this[int number] => _pairs[number];

    /// <summary>Forgets all pairs, and makes room for so many.</summary>
    public void Reset(int most)
    {
        var bits = 1;
        while ((1L << bits) < 2L * most)
        {
            bits++;
        }

        if (_slots.Length < 1 << bits)
        {
            _slots = new int[1 << bits];
            _pairs = new (int, int)[1 << (bits - 1)];
        }

        Array.Clear(_slots, 0, 1 << bits);
        _shift = Hashing.Bits - bits;
        Count = 0;
    }

    [MethodImpl(Jit.Inline)]
    public int Add(int first, int second)
    {
        var slot = (int)(Hashing.Of(first, second, 0) >> _shift);
        while (_slots[slot] != 0)
        {
            var known = _slots[slot] - 1;
            if (_pairs[known].First == first && _pairs[known].Second == second)
            {
                return known;
            }

            slot = (slot + 1) & Hashing.Mask(_shift);
        }

        _pairs[Count] = (first, second);
        _slots[slot] = ++Count;
        return Count - 1;
    }
}
