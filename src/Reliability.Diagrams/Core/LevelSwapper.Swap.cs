using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

// An upper node with no child on the lower variable just goes down a level. Any other is "moved": it is rewritten in place
// to test the lower variable, over upper nodes that are found or made. It keeps its function, so its parents need no change.
//   upper ? (lower ? f11 : f10) : (lower ? f01 : f00)   becomes   lower ? (upper ? f11 : f01) : (upper ? f10 : f00)
internal sealed partial class LevelSwapper
{
    // Scanning a node and rewriting a grandchild's edge are cheaper than a step of the engine, so several count as one step.
    private const int ScannedNodesPerStep = 8;
    private const int RewrittenEdgesPerStep = 4;

    /// <summary>Offset 0 is a terminal's, and terminals are never hashed.</summary>
    private const int EmptySlot = 0;

    private bool IsBinary
    {
        [MethodImpl(Jit.Inline)]
        get => _stride == Children + 2;
    }

    /// <summary>Exchanges a level with the one below it.</summary>
    [MethodImpl(Jit.Hot)]
    public void Swap(int level)
    {
        var upper = Order[level];
        var lower = Order[level + 1];
        Order[level] = lower;
        Order[level + 1] = upper;
        EdgeCount -= EdgesOf(upper) + EdgesOf(lower);
        _budget.Record(1 + (_counts[upper] / ScannedNodesPerStep));
        var moved = TakeDependent(upper, lower);
        if (moved > 0)
        {
            var rewrittenEdges = (long)moved * _domains[upper] * _domains[lower];
            _budget.Record((rewrittenEdges / RewrittenEdgesPerStep) + (_counts[lower] / ScannedNodesPerStep));

            // Each moved node makes at most one upper node for each lower state. With room for them, no array moves below.
            Reserve((long)moved * _domains[lower]);
            var mostUpperNodes = _counts[upper] + (moved * _domains[lower]);
            EnsureLength(ref _nodesOf[upper], mostUpperNodes);
            var shift = HashLevel(upper, mostUpperNodes);
            if (IsBinary)
            {
                RebuildBinary(upper, lower, moved, shift);
            }
            else
            {
                RebuildWide(upper, lower, moved, shift);
            }

            ReplaceDead(lower, moved);
        }

        EdgeCount += EdgesOf(upper) + EdgesOf(lower);
    }

    private static void EnsureLength(ref int[] items, int length)
    {
        if (items.Length < length)
        {
            Array.Resize(ref items, length + (length / 2));
        }
    }

    /// <summary>Moves the upper nodes that have a child on the lower variable to <see cref="_moved"/>, and counts them.</summary>
    [MethodImpl(Jit.Hot)]
    private int TakeDependent(int upper, int lower)
    {
        EnsureLength(ref _moved, _counts[upper]);
        var cells = _cells;
        var nodes = _nodesOf[upper];
        var movedNodes = _moved;
        var domain = _domains[upper];
        var count = _counts[upper];
        var kept = 0;
        var moved = 0;
        for (var i = 0; i < count; i++)
        {
            // Every variable has at least two states, so a binary node never enters the inner loop.
            var node = nodes[i];
            var depends = (cells[cells[node + Children]] == lower) | (cells[cells[node + Children + 1]] == lower);
            for (var state = 2; state < domain; state++)
            {
                depends |= cells[cells[node + Children + state]] == lower;
            }

            // Writing to both lists spares a branch that cannot be predicted.
            var step = depends ? 1 : 0;
            movedNodes[moved] = node;
            nodes[kept] = node;
            moved += step;
            kept += 1 - step;
        }

        _counts[upper] = kept;
        return moved;
    }

    /// <summary>Hashes a variable's nodes into <see cref="_slots"/>, and returns the shift of that table.</summary>
    [MethodImpl(Jit.Hot)]
    private int HashLevel(int variable, int capacity)
    {
        // The table is probed linearly, so it is kept at most half full. It has at least four slots.
        var shift = Hashing.Bits - 2;
        while (1L << (Hashing.Bits - shift) < 2L * capacity)
        {
            shift--;
        }

        var mask = Hashing.Mask(shift);
        EnsureLength(ref _slots, mask + 1);
        Array.Clear(_slots, 0, mask + 1);
        var cells = _cells;
        var slots = _slots;
        var nodes = _nodesOf[variable];
        for (var i = 0; i < _counts[variable]; i++)
        {
            // Turn 0 would poll on every swap, and recording the swap's steps has just done so.
            _budget.Poll(i + 1);
            var node = nodes[i];
            var slot = IsBinary
                ? BinarySlot(cells[node + Children], cells[node + Children + 1], shift)
                : Hashing.Digest(cells.AsSpan(node + Children, _domains[variable])) & mask;
            while (slots[slot] != EmptySlot)
            {
                slot = (slot + 1) & mask;
            }

            slots[slot] = node;
        }

        return shift;
    }

    [MethodImpl(Jit.Inline)]
    private static int BinarySlot(int low, int high, int shift) => (int)(Hashing.Of(low, high, 0) >> shift);

    [MethodImpl(Jit.Hot)]
    private void RebuildBinary(int upper, int lower, int moved, int shift)
    {
        var cells = _cells;
        var movedNodes = _moved;
        for (var i = 0; i < moved; i++)
        {
            _budget.Poll(i + 1);
            var node = movedNodes[i];
            var low = cells[node + Children];
            var high = cells[node + Children + 1];
            var lowTestsLower = cells[low] == lower;
            var highTestsLower = cells[high] == lower;
            cells[low + References]--;
            cells[high + References]--;
            cells[node] = lower;

            // The digits are the states of the upper and the lower variable.
            var f00 = lowTestsLower ? cells[low + Children] : low;
            var f10 = highTestsLower ? cells[high + Children] : high;
            cells[node + Children] = ReferToBinary(cells, upper, f00, f10, shift);

            var f01 = lowTestsLower ? cells[low + Children + 1] : low;
            var f11 = highTestsLower ? cells[high + Children + 1] : high;
            cells[node + Children + 1] = ReferToBinary(cells, upper, f01, f11, shift);
        }
    }

    /// <summary>Finds or makes a node, and counts a reference to it.</summary>
    [MethodImpl(Jit.Inline)]
    private int ReferToBinary(int[] cells, int variable, int low, int high, int shift)
    {
        var node = low;
        if (low != high)
        {
            var slots = _slots;
            var slot = BinarySlot(low, high, shift);
            node = slots[slot];
            while (node != EmptySlot && (cells[node + Children] != low || cells[node + Children + 1] != high))
            {
                slot = (slot + 1) & Hashing.Mask(shift);
                node = slots[slot];
            }

            if (node == EmptySlot)
            {
                node = Allocate(cells, variable);
                slots[slot] = node;
                cells[node + Children] = low;
                cells[node + Children + 1] = high;
                cells[low + References]++;
                cells[high + References]++;
            }
        }

        cells[node + References]++;
        return node;
    }

    [MethodImpl(Jit.Hot)]
    private void RebuildWide(int upper, int lower, int moved, int shift)
    {
        var cells = _cells;
        var oldChildren = _oldChildren.AsSpan(0, _domains[upper]);
        var cofactors = _cofactors.AsSpan(0, _domains[upper]);
        for (var i = 0; i < moved; i++)
        {
            // The new children overwrite the old, which are needed to the end.
            var node = _moved[i];
            cells.AsSpan(node + Children, oldChildren.Length).CopyTo(oldChildren);
            cells[node] = lower;
            for (var lowerState = 0; lowerState < _domains[lower]; lowerState++)
            {
                _budget.Poll(i + 1);
                for (var upperState = 0; upperState < oldChildren.Length; upperState++)
                {
                    var child = oldChildren[upperState];
                    cofactors[upperState] = cells[child] == lower ? cells[child + Children + lowerState] : child;
                }

                var newChild = FindOrMakeWide(upper, cofactors, Hashing.Mask(shift));
                cells[node + Children + lowerState] = newChild;
                cells[newChild + References]++;
            }

            foreach (var child in oldChildren)
            {
                cells[child + References]--;
            }
        }
    }

    private int FindOrMakeWide(int variable, ReadOnlySpan<int> children, int mask)
    {
        // A list equals itself shifted by one place exactly when all its items are equal.
        if (children.Slice(1).SequenceEqual(children.Slice(0, children.Length - 1)))
        {
            return children[0];
        }

        var slot = Hashing.Digest(children) & mask;
        while (_slots[slot] != EmptySlot)
        {
            if (_cells.AsSpan(_slots[slot] + Children, children.Length).SequenceEqual(children))
            {
                return _slots[slot];
            }

            slot = (slot + 1) & mask;
        }

        var node = Allocate(_cells, variable);
        _slots[slot] = node;
        children.CopyTo(_cells.AsSpan(node + Children));
        foreach (var child in children)
        {
            _cells[child + References]++;
        }

        return node;
    }

    /// <summary>Takes a record and lists it under its variable. Fresh or freed, it has no references.</summary>
    [MethodImpl(Jit.Inline)]
    private int Allocate(int[] cells, int variable)
    {
        var node = _free;
        if (node != NodeId.None)
        {
            _free = cells[node];
        }
        else
        {
            node = _end;
            _end += _stride;
        }

        cells[node] = variable;
        _nodesOf[variable][_counts[variable]++] = node;
        return node;
    }

    /// <summary>Frees the lower nodes that only moved nodes used, and lists the moved nodes instead.</summary>
    [MethodImpl(Jit.Hot)]
    private void ReplaceDead(int lower, int moved)
    {
        var cells = _cells;
        var nodes = _nodesOf[lower];
        var domain = _domains[lower];
        var count = _counts[lower];
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            var node = nodes[i];
            if (cells[node + References] > 0)
            {
                nodes[kept++] = node;
                continue;
            }

            // No child dies in turn: the nodes that replaced this one refer to each of them.
            for (var state = 0; state < domain; state++)
            {
                cells[cells[node + Children + state] + References]--;
            }

            cells[node] = _free;
            _free = node;
        }

        _counts[lower] = kept + moved;
        EnsureLength(ref _nodesOf[lower], kept + moved);
        Array.Copy(_moved, 0, _nodesOf[lower], kept, moved);
    }
}
