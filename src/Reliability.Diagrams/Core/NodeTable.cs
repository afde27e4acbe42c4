using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>A binary node holds its children. A wider one holds where its edges start and their digest; a terminal, its value.</summary>
internal struct Node
{
    public int Level,
        Low,
        High,
        Next;
}

/// <summary>Stores reduced nodes, each once, and reclaims those that no root reaches.</summary>
/// <remarks>
/// Nodes 0 and 1 are the terminals of those values. A node never moves, but any call that makes one may reclaim others,
/// so whatever is needed afterwards has to be among the roots.
/// </remarks>
internal sealed class NodeTable
{
    public const int TerminalLevel = int.MaxValue;

    /// <summary>Below this many nodes, growing is cheaper than collecting.</summary>
    private const int FirstCollection = 1 << 20;

    /// <summary>The edges of wide nodes may number this many for each node allowed.</summary>
    private const int EdgesPerNode = 16;

    private readonly int _maxNodes;
    private readonly StepBudget _budget;
    private readonly OperationCache _cache;
    private readonly Action<List<int>> _addRoots;
    private Node[] _nodes = new Node[16];
    private int[] _buckets = new int[8];
    private int _shift = 64 - 3;
    private int[] _edges = [];
    private int _edgeCount;
    private int _end = 2;
    private int _capacity = 16;
    private int _free;
    private int _newest = -1;
    private bool _isUnlinked;

    public NodeTable(int[] domains, int maxNodes, StepBudget budget, OperationCache cache, Action<List<int>> addRoots)
    {
        (Domains, _maxNodes, _budget, _cache, _addRoots) = (domains, maxNodes, budget, cache, addRoots);
        _nodes[0] = new Node { Level = TerminalLevel };
        _nodes[1] = new Node { Level = TerminalLevel, Low = 1 };
    }

    /// <summary>How many children a node has at each level, from the top down.</summary>
    public int[] Domains { get; }

    /// <summary>The storage itself, for loops that cannot afford a call. Making a node may replace it. Entries never used hold anything.</summary>
    public Node[] Nodes => _nodes;

    /// <summary>Every node is below this number.</summary>
    public int End => _end;

    /// <summary>Nodes in the table, dead or alive, without terminals 0 and 1.</summary>
    public int Count { get; private set; }

    [MethodImpl(Jit.Inline)]
    public int Level(int node) => _nodes[node].Level;

    [MethodImpl(Jit.Inline)]
    public bool IsTerminal(int node) => _nodes[node].Level == TerminalLevel;

    [MethodImpl(Jit.Inline)]
    public int Value(int terminal) => _nodes[terminal].Low;

    [MethodImpl(Jit.Inline)]
    public int Child(int node, int state)
    {
        ref var entry = ref _nodes[node];
        return Domains[entry.Level] != 2 ? _edges[entry.Low + state]
            : state == 0 ? entry.Low
            : entry.High;
    }

    public int Terminal(int value) => value is 0 or 1 ? value : Unique(TerminalLevel, value, 0);

    [MethodImpl(Jit.Inline)]
    public int Make(int level, int low, int high) => low == high ? low : Unique(level, low, high);

    [MethodImpl(Jit.Hot)]
    public int Make(int level, ReadOnlySpan<int> children)
    {
        if (children.Length == 2)
        {
            return Make(level, children[0], children[1]);
        }

        var same = true;
        foreach (var child in children)
        {
            same &= child == children[0];
        }

        if (same)
        {
            return children[0];
        }

        var digest = Hashing.Digest(children);
        for (var node = _buckets[Bucket(level, 0, digest)]; node != 0; node = _nodes[node].Next)
        {
            ref var entry = ref _nodes[node];
            if (
                entry.High == digest
                && entry.Level == level
                && _edges.AsSpan(entry.Low, children.Length).SequenceEqual(children)
            )
            {
                return node;
            }
        }

        if (IsFull || _edgeCount + children.Length > _edges.Length)
        {
            MakeRoom(children);
        }

        children.CopyTo(_edges.AsSpan(_edgeCount));
        _edgeCount += children.Length;
        return Insert(Bucket(level, 0, digest), level, _edgeCount - children.Length, digest);
    }

    /// <summary>Holds nodes, or a builder's stand-ins for them, to the limit.</summary>
    public void RequireRoomFor(long nodes)
    {
        if (nodes > _maxNodes)
        {
            throw new DiagramLimitException(
                FormattableString.Invariant(
                    $"The diagrams need more than {_maxNodes:N0} nodes at once. Allow more nodes, or choose another variable order."
                )
            );
        }
    }

    /// <summary>Finishes a collection that was cancelled half way.</summary>
    public void Repair()
    {
        if (_isUnlinked)
        {
            Collect();
        }
    }

    public void Collect() => Link(Mark([], out _, out _));

    private bool IsFull => _free == 0 && _end == _capacity;

    [MethodImpl(Jit.Inline)]
    private int Bucket(int level, int low, int high) => Hashing.Slot(low, high, level, _shift);

    [MethodImpl(Jit.Inline)]
    private int Unique(int level, int low, int high)
    {
        var nodes = _nodes;
        var bucket = Bucket(level, low, high);

        // The newest node has no parent yet, so a node over it needs no search.
        for (
            var node = level != TerminalLevel && (low == _newest || high == _newest) ? 0 : _buckets[bucket];
            node != 0;

        )
        {
            ref var entry = ref nodes[node];
            if (entry.Low == low && entry.High == high && entry.Level == level)
            {
                return node;
            }

            node = entry.Next;
        }

        return Insert(IsFull ? MakeRoom(level, low, high) : bucket, level, low, high);
    }

    [MethodImpl(Jit.Inline)]
    private int Insert(int bucket, int level, int low, int high)
    {
        var node = _free;
        if (node == 0)
        {
            node = _end++;
        }
        else
        {
            _free = _nodes[node].Next;
        }

        ref var entry = ref _nodes[node];
        entry.Level = level;
        entry.Low = low;
        entry.High = high;
        entry.Next = _buckets[bucket];
        _buckets[bucket] = node;
        Count++;
        return _newest = node;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int MakeRoom(int level, int low, int high)
    {
        MakeRoom(level == TerminalLevel ? [] : new[] { low, high });
        return Bucket(level, low, high);
    }

    private void MakeRoom(ReadOnlySpan<int> children)
    {
        // The slack above the limit keeps a nearly full table from collecting at every step.
        var maxLength = (int)Math.Min(int.MaxValue / 2, _maxNodes + (_maxNodes / 4L) + 4);
        var maxEdges = Math.Min(int.MaxValue / 4, (EdgesPerNode * (long)_maxNodes) + FirstCollection);
        var (alive, edges) = (Count, (long)_edgeCount);
        var collects =
            _capacity >= Math.Min(FirstCollection, maxLength)
            || _edges.Length >= Math.Min(EdgesPerNode * FirstCollection, maxEdges);
        NodeSet? marks = collects ? Mark(children, out alive, out edges) : null;
        RequireRoomFor(edges > maxEdges ? long.MaxValue : alive);
        if (children.Length > 2 && 2 * (edges + children.Length) > _edges.Length)
        {
            _edges = Arrays.GrownUncleared(_edges, (int)(3 * (edges + children.Length)), _budget);
        }

        if (3L * (alive + 2) > _capacity && _capacity < maxLength)
        {
            var capacity = (int)Math.Min(maxLength, (2L * alive > _capacity ? 4L : 2L) * _capacity);
            if (capacity > _nodes.Length)
            {
                // Room that is not touched costs nothing, and spares copies.
                _nodes = Arrays.GrownUncleared(
                    _nodes,
                    capacity is > 1 << 16 and < FirstCollection ? Math.Min(maxLength, FirstCollection) : capacity,
                    _budget
                );
            }

            _capacity = capacity;
        }

        Link(marks);

        // A larger cache saves few steps, and each of its steps waits longer for memory.
        _cache.GrowTo(Math.Max(_capacity / 16, Math.Min(_capacity / 4, 1 << 14)), _budget);
    }

    [MethodImpl(Jit.Hot)]
    private NodeSet Mark(ReadOnlySpan<int> children, out int alive, out long edges)
    {
        var marks = new NodeSet(_end);
        marks.Add(0);
        marks.Add(1);
        var roots = new List<int>(children.ToArray());
        _addRoots(roots);
        int[] pending = [.. roots.Where(marks.Add)];
        var (nodes, count) = (_nodes, pending.Length);
        for ((alive, edges) = (0, 0); count > 0; alive++)
        {
            _budget.Poll(alive);
            var entry = nodes[pending[--count]];
            var domain = entry.Level == TerminalLevel ? 0 : Domains[entry.Level];
            if (count + domain > pending.Length)
            {
                Array.Resize(ref pending, 2 * (count + domain));
            }

            edges += domain > 2 ? domain : 0;
            for (var state = 0; state < domain; state++)
            {
                // Writing first and counting after spares a branch that cannot be predicted.
                pending[count] =
                    domain > 2 ? _edges[entry.Low + state]
                    : state == 0 ? entry.Low
                    : entry.High;
                count += marks.Add(pending[count]) ? 1 : 0;
            }
        }

        _cache.Keep(marks, _budget);
        return marks;
    }

    /// <summary>Rebuilds the hash chains from the marked nodes, or from all, and the free list from the rest.</summary>
    [MethodImpl(Jit.Hot)]
    private void Link(NodeSet? marks)
    {
        _isUnlinked = true;
        var (length, shift) = (_buckets.Length, _shift);
        for (; length < _capacity / 2; length *= 2)
        {
            shift--;
        }

        (_buckets, _shift, _free, Count) = (
            shift == _shift ? Arrays.Cleared(_buckets, _budget) : Arrays.Zeros<int>(length, _budget),
            shift,
            0,
            0
        );
        var (nodes, buckets, keepsAll, alive) = (_nodes, _buckets, marks is null, marks.GetValueOrDefault());
        var wide = new List<int>();
        for (var node = _end - 1; node >= 2; node--)
        {
            _budget.Poll(node);
            ref var entry = ref nodes[node];
            if (keepsAll ? entry.Level < 0 : !alive.Contains(node))
            {
                (entry.Level, entry.Next, _free) = (-1, _free, node);
                continue;
            }

            var isWide = entry.Level != TerminalLevel && Domains[entry.Level] != 2;
            ref var head = ref buckets[Bucket(entry.Level, isWide ? 0 : entry.Low, entry.High)];
            (entry.Next, head) = (head, node);
            Count++;
            if (isWide && !keepsAll)
            {
                wide.Add(node);
            }
        }

        if (!keepsAll && _edgeCount > 0)
        {
            PackEdges(wide);
        }

        _isUnlinked = false;
    }

    private void PackEdges(List<int> wide)
    {
        var edges = Arrays.Zeros<int>(_edges.Length, _budget);
        var count = 0;
        for (var i = 0; i < wide.Count; i++)
        {
            _budget.Poll(i);
            var entry = _nodes[wide[i]];
            Array.Copy(_edges, entry.Low, edges, count, Domains[entry.Level]);
            count += Domains[entry.Level];
        }

        (_edges, _edgeCount) = (edges, 0);
        foreach (var node in wide)
        {
            _nodes[node].Low = _edgeCount;
            _edgeCount += Domains[_nodes[node].Level];
        }
    }
}
