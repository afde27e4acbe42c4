using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>A copy of some diagrams in which neighbouring levels can be exchanged in place.</summary>
/// <remarks>
/// A variable here is a level of the original. Nodes count their references, so the size is exact after every swap.
/// There is no lasting unique table: a swap hashes just the one level that it makes nodes in, which stays in the processor's cache.
/// </remarks>
internal sealed class LevelSwapper
{
    // A node is the offset of its record in _cells: its variable (-1 for a terminal), its references, its children (or its value).
    private const int References = 1;
    private const int Children = 2;

    private readonly StepBudget _budget;
    private readonly int[] _domains;
    private readonly int[] _roots;
    private readonly int _stride;
    private readonly int[][] _nodesOf;
    private readonly int[] _counts;
    private readonly int[] _cofactors;
    private readonly int[] _row;
    private int[] _cells;
    private int[] _moved = [];
    private int[] _slots = [];
    private int _end;
    private int _free = -1;

    public LevelSwapper(FlatDiagram diagram, StepBudget budget)
    {
        (_budget, _domains, _counts, EdgeCount) = (budget, diagram.Domains, [.. diagram.Counts], diagram.Edges.Length);
        var widest = _domains.DefaultIfEmpty(2).Max();
        (_stride, _cofactors, _row) = (Children + widest, new int[widest], new int[widest]);
        (_cells, _nodesOf, Order) = ([], new int[_domains.Length][], [.. Enumerable.Range(0, _domains.Length)]);
        Reserve(diagram.Values.Length + diagram.NodeCount);
        foreach (var value in diagram.Values)
        {
            (_cells[_end], _cells[_end + Children]) = (-1, value);
            _end += _stride;
        }

        for (int variable = _domains.Length - 1, edge = 0; variable >= 0; variable--)
        {
            _nodesOf[variable] = new int[_counts[variable]];
            for (var i = 0; i < _counts[variable]; i++, _end += _stride)
            {
                budget.Poll(i);
                (_nodesOf[variable][i], _cells[_end]) = (_end, variable);
                for (var state = 0; state < _domains[variable]; state++)
                {
                    _cells[(_cells[_end + Children + state] = diagram.Edges[edge++] * _stride) + References]++;
                }
            }
        }

        _roots = Array.ConvertAll(diagram.Roots, root => root * _stride);
        Array.ForEach(_roots, root => _cells[root + References]++);
    }

    /// <summary>The variable at each level.</summary>
    public int[] Order { get; }

    /// <summary>The size that evaluation pays for.</summary>
    public long EdgeCount { get; private set; }

    public long EdgesOf(int variable) => (long)_counts[variable] * _domains[variable];

    public FlatDiagram ToFlat()
    {
        var levels = new int[Order.Length];
        for (var level = 0; level < levels.Length; level++)
        {
            levels[Order[level]] = level;
        }

        return FlatDiagram.Of(
            new Source(this, levels),
            Array.ConvertAll(Order, variable => _domains[variable]),
            Array.ConvertAll(_roots, root => root / _stride),
            _budget
        );
    }

    /// <summary>Exchanges a level with the one below it.</summary>
    [MethodImpl(Jit.Hot)]
    public void Swap(int level)
    {
        var (upper, lower) = (Order[level], Order[level + 1]);
        (Order[level], Order[level + 1]) = (lower, upper);
        EdgeCount -= EdgesOf(upper) + EdgesOf(lower);
        _budget.Record(1 + (_counts[upper] / 8));
        var moved = TakeDependent(upper, lower);
        if (moved > 0)
        {
            _budget.Record(((long)moved * _domains[upper] * _domains[lower] / 4) + (_counts[lower] / 8));
            Reserve((long)moved * _domains[lower]);
            Fit(ref _nodesOf[upper], _counts[upper] + (moved * _domains[lower]));
            var shift = HashLevel(upper, _counts[upper] + (moved * _domains[lower]));
            if (_stride == Children + 2)
            {
                RebuildBinary(upper, lower, moved, shift);
            }
            else
            {
                Rebuild(upper, lower, moved, shift);
            }

            ReplaceDead(lower, moved);
        }

        EdgeCount += EdgesOf(upper) + EdgesOf(lower);
    }

    private static void Fit(ref int[] items, int length)
    {
        if (items.Length < length)
        {
            Array.Resize(ref items, length + (length / 2));
        }
    }

    /// <summary>Moves the upper nodes that have a child on the lower variable to <see cref="_moved"/>.</summary>
    [MethodImpl(Jit.Hot)]
    private int TakeDependent(int upper, int lower)
    {
        Fit(ref _moved, _counts[upper]);
        var (cells, nodes, movedNodes, domain, count) = (
            _cells,
            _nodesOf[upper],
            _moved,
            _domains[upper],
            _counts[upper]
        );
        var (kept, moved) = (0, 0);
        for (var i = 0; i < count; i++)
        {
            var node = nodes[i];
            var depends = (cells[cells[node + Children]] == lower) | (cells[cells[node + Children + 1]] == lower);
            for (var state = 2; state < domain; state++)
            {
                depends |= cells[cells[node + Children + state]] == lower;
            }

            // Writing to both lists spares a branch that cannot be predicted.
            var step = depends ? 1 : 0;
            nodes[kept] = movedNodes[moved] = node;
            moved += step;
            kept += 1 - step;
        }

        _counts[upper] = kept;
        return moved;
    }

    [MethodImpl(Jit.Hot)]
    private int HashLevel(int variable, int capacity)
    {
        var shift = 64 - 2;
        while (1L << (64 - shift) < 2L * capacity)
        {
            shift--;
        }

        var mask = (1 << (64 - shift)) - 1;
        Fit(ref _slots, mask + 1);
        Array.Clear(_slots, 0, mask + 1);
        var (cells, slots, nodes) = (_cells, _slots, _nodesOf[variable]);
        for (var i = 0; i < _counts[variable]; i++)
        {
            _budget.Poll(i + 1);
            var node = nodes[i];
            var slot =
                _stride == Children + 2
                    ? (int)(Hashing.Of(cells[node + Children], cells[node + Children + 1], 0) >> shift)
                    : Hashing.Digest(cells.AsSpan(node + Children, _domains[variable])) & mask;
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & mask;
            }

            slots[slot] = node;
        }

        return shift;
    }

    [MethodImpl(Jit.Hot)]
    private void RebuildBinary(int upper, int lower, int moved, int shift)
    {
        var (cells, movedNodes) = (_cells, _moved);
        for (var i = 0; i < moved; i++)
        {
            _budget.Poll(i + 1);
            var node = movedNodes[i];
            int low = cells[node + Children],
                high = cells[node + Children + 1];
            bool lowTests = cells[low] == lower,
                highTests = cells[high] == lower;
            cells[low + References]--;
            cells[high + References]--;
            cells[node] = lower;
            cells[node + Children] = Binary(
                cells,
                upper,
                lowTests ? cells[low + Children] : low,
                highTests ? cells[high + Children] : high,
                shift
            );
            cells[node + Children + 1] = Binary(
                cells,
                upper,
                lowTests ? cells[low + Children + 1] : low,
                highTests ? cells[high + Children + 1] : high,
                shift
            );
        }
    }

    /// <summary>Finds or makes a node, and counts a reference to it.</summary>
    [MethodImpl(Jit.Inline)]
    private int Binary(int[] cells, int variable, int low, int high, int shift)
    {
        var node = low;
        if (low != high)
        {
            var (slots, slot) = (_slots, (int)(Hashing.Of(low, high, 0) >> shift));
            while ((node = slots[slot]) != 0 && (cells[node + Children] != low || cells[node + Children + 1] != high))
            {
                slot = (slot + 1) & ((1 << (64 - shift)) - 1);
            }

            if (node == 0)
            {
                slots[slot] = node = Allocate(cells, variable);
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
    private void Rebuild(int upper, int lower, int moved, int shift)
    {
        var cells = _cells;
        Span<int> old = _cofactors.AsSpan(0, _domains[upper]),
            row = _row.AsSpan(0, _domains[upper]);
        for (var i = 0; i < moved; i++)
        {
            var node = _moved[i];
            cells.AsSpan(node + Children, old.Length).CopyTo(old);
            cells[node] = lower;
            for (var state = 0; state < _domains[lower]; state++)
            {
                _budget.Poll(i + 1);
                for (var j = 0; j < old.Length; j++)
                {
                    row[j] = cells[old[j]] == lower ? cells[old[j] + Children + state] : old[j];
                }

                cells[(cells[node + Children + state] = Wide(upper, row, (1 << (64 - shift)) - 1)) + References]++;
            }

            foreach (var child in old)
            {
                cells[child + References]--;
            }
        }
    }

    private int Wide(int variable, ReadOnlySpan<int> children, int mask)
    {
        if (children.Slice(1).SequenceEqual(children.Slice(0, children.Length - 1)))
        {
            return children[0];
        }

        var slot = Hashing.Digest(children) & mask;
        for (; _slots[slot] != 0; slot = (slot + 1) & mask)
        {
            if (_cells.AsSpan(_slots[slot] + Children, children.Length).SequenceEqual(children))
            {
                return _slots[slot];
            }
        }

        var node = _slots[slot] = Allocate(_cells, variable);
        children.CopyTo(_cells.AsSpan(node + Children));
        foreach (var child in children)
        {
            _cells[child + References]++;
        }

        return node;
    }

    [MethodImpl(Jit.Inline)]
    private int Allocate(int[] cells, int variable)
    {
        var node = _free;
        if (node >= 0)
        {
            _free = cells[node];
        }
        else
        {
            node = _end;
            _end += _stride;
        }

        cells[node] = variable;
        return _nodesOf[variable][_counts[variable]++] = node;
    }

    /// <summary>Frees the lower nodes that only moved nodes used, whose children all live on, and lists the moved nodes instead.</summary>
    [MethodImpl(Jit.Hot)]
    private void ReplaceDead(int lower, int moved)
    {
        var (cells, nodes, domain, count, kept) = (_cells, _nodesOf[lower], _domains[lower], _counts[lower], 0);
        for (var i = 0; i < count; i++)
        {
            var node = nodes[i];
            if (cells[node + References] > 0)
            {
                nodes[kept++] = node;
                continue;
            }

            for (var state = 0; state < domain; state++)
            {
                cells[cells[node + Children + state] + References]--;
            }

            (cells[node], _free) = (_free, node);
        }

        Fit(ref _nodesOf[lower], _counts[lower] = kept + moved);
        Array.Copy(_moved, 0, _nodesOf[lower], kept, moved);
    }

    private void Reserve(long nodes)
    {
        var length = _end + (nodes * _stride);
        if (length > int.MaxValue / 4)
        {
            throw new DiagramLimitException("The diagrams are too large to reorder.");
        }

        if (length > _cells.Length)
        {
            _cells = Arrays.Grown(_cells, (int)(length + (length / 2)), _budget);
        }
    }

    private readonly struct Source(LevelSwapper owner, int[] levels) : INodeSource
    {
        public int Capacity => owner._end / owner._stride;

        public int Level(int node) =>
            owner._cells[node * owner._stride] is var variable && variable < 0
                ? NodeTable.TerminalLevel
                : levels[variable];

        public int Value(int terminal) => owner._cells[(terminal * owner._stride) + Children];

        public int Child(int node, int state) =>
            owner._cells[(node * owner._stride) + Children + state] / owner._stride;
    }
}
