using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Stores reduced nodes, each once, and reclaims those that no root reaches.</summary>
/// <remarks>
/// Nodes 0 and 1 are the terminals of those values. A node never moves, but any call that makes one may reclaim others,
/// so whatever is needed afterwards has to be among the roots.
/// </remarks>
internal sealed partial class NodeTable
{
    /// <summary>Terminals lie below every variable, so the top level of some nodes is simply the least.</summary>
    public const int TerminalLevel = int.MaxValue;

    /// <summary>Terminals 0 and 1, which are never hashed, counted or reclaimed.</summary>
    private const int FixedTerminals = 2;

    /// <summary>Ends a hash chain or the free list. Node 0 is in neither, and a cleared bucket is thus an empty one.</summary>
    private const int EndOfChain = 0;

    // A table starts tiny, so that a small diagram pays for no more than it uses.
    private const int FirstCapacity = 16;
    private const int FirstBucketBits = 3;

    private readonly int _maxNodes;
    private readonly StepBudget _budget;
    private readonly OperationCache _cache;
    private readonly Action<List<int>> _addRoots;

    // Entries below _end have been used. The table is full at _capacity, though the array may be longer.
    private Node[] _nodes = new Node[FirstCapacity];
    private int _end = FixedTerminals;
    private int _capacity = FirstCapacity;
    private int _free = EndOfChain;
    private int _newest = NodeId.None;

    // The first node of each hash chain.
    private int[] _buckets = new int[1 << FirstBucketBits];
    private int _shift = Hashing.Bits - FirstBucketBits;
    private bool _isUnlinked;

    // The children of the wide nodes, each node's side by side.
    private int[] _edges = [];
    private int _edgeCount;

    public NodeTable(int[] domains, int maxNodes, StepBudget budget, OperationCache cache, Action<List<int>> addRoots)
    {
        Domains = domains;
        _maxNodes = maxNodes;
        _budget = budget;
        _cache = cache;
        _addRoots = addRoots;
        _nodes[NodeId.False] = new Node { Level = TerminalLevel };
        _nodes[NodeId.True] = new Node { Level = TerminalLevel, Low = 1 };
    }

    /// <summary>How many children a node has at each level, from the top down.</summary>
    public int[] Domains { get; }

    /// <summary>
    /// The storage itself, for loops that cannot afford a call. Making a node may replace it. Entries never used hold
    /// anything.
    /// </summary>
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
        if (Domains[entry.Level] != 2)
        {
            return _edges[entry.Low + state];
        }

        return state == 0 ? entry.Low : entry.High;
    }

    /// <summary>What a node at or below a level becomes when that level's variable is in a state.</summary>
    [MethodImpl(Jit.Inline)]
    public int Cofactor(int node, int level, int state) => Level(node) == level ? Child(node, state) : node;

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

        var areAllSame = true;
        foreach (var child in children)
        {
            areAllSame &= child == children[0];
        }

        if (areAllSame)
        {
            return children[0];
        }

        // A wide node is hashed by its digest alone, since a collection changes where its edges start.
        var digest = Hashing.Digest(children);
        for (var node = _buckets[Bucket(level, 0, digest)]; node != EndOfChain; node = _nodes[node].Next)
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

        // Making room may have changed the number of buckets, so the bucket is found afresh.
        var firstEdge = _edgeCount;
        children.CopyTo(_edges.AsSpan(firstEdge));
        _edgeCount += children.Length;
        return Insert(Bucket(level, 0, digest), level, firstEdge, digest);
    }

    /// <summary>Holds nodes, or a builder's stand-ins for them, to the limit.</summary>
    public void RequireRoomFor(long nodes)
    {
        if (nodes > _maxNodes)
        {
            throw TooManyNodes();
        }
    }

    private bool IsFull => _free == EndOfChain && _end == _capacity;

    private DiagramLimitException TooManyNodes() =>
        new(
            FormattableString.Invariant($"The diagrams need more than {_maxNodes:N0} nodes at once. ")
                + "Allow more nodes, or choose another variable order."
        );

    [MethodImpl(Jit.Inline)]
    private int Bucket(int level, int low, int high) => Hashing.Slot(low, high, level, _shift);

    /// <summary>Finds or makes a binary node or a terminal.</summary>
    [MethodImpl(Jit.Inline)]
    private int Unique(int level, int low, int high)
    {
        var nodes = _nodes;
        var bucket = Bucket(level, low, high);

        // The newest node has no parent yet, so a node over it needs no search. A terminal's fields are not children.
        var node = level != TerminalLevel && (low == _newest || high == _newest) ? EndOfChain : _buckets[bucket];
        while (node != EndOfChain)
        {
            ref var entry = ref nodes[node];
            if (entry.Low == low && entry.High == high && entry.Level == level)
            {
                return node;
            }

            node = entry.Next;
        }

        if (IsFull)
        {
            bucket = MakeRoom(level, low, high);
        }

        return Insert(bucket, level, low, high);
    }

    [MethodImpl(Jit.Inline)]
    private int Insert(int bucket, int level, int low, int high)
    {
        var node = _free;
        if (node == EndOfChain)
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
        _newest = node;
        return node;
    }
}
