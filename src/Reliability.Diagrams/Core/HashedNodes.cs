using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Nodes by their hashes, probed linearly. The owner decides whether a node with the right hash is the one sought.</summary>
/// <remarks>Each slot keeps its hash, so neither a search nor growing reads a node in vain.</remarks>
internal sealed class HashedNodes(StepBudget budget)
{
    /// <summary>Marks an empty slot. Terminal 0 is never hashed, and a cleared slot is thus an empty one.</summary>
    public const int NoNode = 0;

    private const int HashBits = 32;
    private const int FirstSizeBits = 3;

    /// <summary>Below this many slots the table quadruples, and from there on it doubles.</summary>
    private const int SmallSize = 1 << 14;

    private Slot[] _slots = new Slot[1 << FirstSizeBits];
    private int _shift = HashBits - FirstSizeBits;
    private int _count;

    /// <summary>Where the search for a hash starts.</summary>
    [MethodImpl(Jit.Inline)]
    public int Start(uint hash) => (int)(hash >> _shift);

    /// <summary>The next node with this hash, or <see cref="NoNode"/>. Moves the place of the search past it.</summary>
    [MethodImpl(Jit.Inline)]
    public int Next(uint hash, ref int place)
    {
        var slots = _slots;
        while (true)
        {
            var slot = slots[place];
            place = (place + 1) & (slots.Length - 1);
            if (slot.Node == NoNode || slot.Hash == hash)
            {
                return slot.Node;
            }
        }
    }

    /// <summary>Makes room for one more node. It can be cancelled, which <see cref="Add"/> cannot.</summary>
    [MethodImpl(Jit.Inline)]
    public void Reserve()
    {
        // Runs of taken slots get long above five eighths full.
        if (_count >= (_slots.Length >> 3) * 5)
        {
            Grow();
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Add(uint hash, int node)
    {
        Place(_slots, _shift, new(hash, node));
        _count++;
    }

    public void Clear()
    {
        Arrays.Clear(_slots, _slots.Length, budget);
        _count = 0;
    }

    [MethodImpl(Jit.Inline)]
    private static void Place(Slot[] slots, int shift, Slot slot)
    {
        var place = (int)(slot.Hash >> shift);
        while (slots[place].Node != NoNode)
        {
            place = (place + 1) & (slots.Length - 1);
        }

        slots[place] = slot;
    }

    /// <summary>Slots lie in the order of their hashes, so this reads and writes memory in sequence.</summary>
    [MethodImpl(Jit.Hot)]
    private void Grow()
    {
        var old = _slots;
        var bits = old.Length < SmallSize ? 2 : 1;
        var slots = Arrays.Zeros<Slot>(old.Length << bits, budget);
        for (var place = 0; place < old.Length; place++)
        {
            budget.Poll(place);
            if (old[place].Node != NoNode)
            {
                Place(slots, _shift - bits, old[place]);
            }
        }

        _slots = slots;
        _shift -= bits;
    }

    private readonly struct Slot(uint hash, int node)
    {
        public readonly uint Hash = hash;
        public readonly int Node = node;
    }
}
