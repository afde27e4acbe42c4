using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Stores reduced nodes, each once, and reclaims those that no root reaches.</summary>
/// <remarks>
/// Nodes 0 and 1 are the terminals of those values. A node never moves, but any call that makes one may reclaim others,
/// so whatever is needed afterwards has to be among the roots.
/// <para>
/// A node is found through the child with the greatest number, which names the first such parent that it got. That child has
/// mostly just been made and is still in the processor's cache. Only later parents, about one node in ten, are hashed.
/// </para>
/// </remarks>
internal sealed partial class NodeTable
{
    /// <summary>Terminals lie below every variable, so the top level of some nodes is simply the least.</summary>
    public const int TerminalLevel = int.MaxValue;

    /// <summary>Terminals 0 and 1, which are never hashed, counted or reclaimed.</summary>
    private const int FixedTerminals = 2;

    /// <summary>Stands for no parent, and ends the free list. Terminal 0 can be neither a parent nor free.</summary>
    private const int NoNode = HashedNodes.NoNode;

    /// <summary>A table starts tiny, so that a small diagram pays for no more than it uses.</summary>
    private const int FirstCapacity = 16;

    private readonly int _maxNodes;
    private readonly StepBudget _budget;
    private readonly OperationCache _cache;
    private readonly Action<List<int>> _addRoots;

    // Entries below _end have been used. The table is full at _capacity, though the array may be longer.
    private Node[] _nodes = new Node[FirstCapacity];
    private int _end = FixedTerminals;
    private int _capacity = FirstCapacity;
    private int _free = NoNode;

    // The terminals, and the nodes that are not their greatest child's first parent.
    private readonly HashedNodes _hashed;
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
        _hashed = new(budget);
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

    public int Terminal(int value) => value is 0 or 1 ? value : FindOrMake(TerminalLevel, value, 0);

    [MethodImpl(Jit.Inline)]
    public int Make(int level, int low, int high)
    {
        if (low == high)
        {
            return low;
        }

        var nodes = _nodes;
        ref var parent = ref nodes[Math.Max(low, high)].Parent;
        if (parent != NoNode)
        {
            return Holds(nodes[parent], level, low, high) ? parent : FindOrMake(level, low, high);
        }

        return IsFull ? FindOrMake(level, low, high) : parent = Allocate(level, low, high);
    }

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

        var digest = Hashing.Digest(children);
        var found = FindWide(level, children, digest);
        if (found != NoNode)
        {
            return found;
        }

        if (IsFull || _edgeCount + children.Length > _edges.Length)
        {
            MakeRoom(children);
        }

        _hashed.Reserve();
        var node = Allocate(level, _edgeCount, digest);
        children.CopyTo(_edges.AsSpan(_edgeCount));
        _edgeCount += children.Length;
        LinkWide(node, children);
        return node;
    }

    /// <summary>Holds nodes, or a builder's stand-ins for them, to the limit.</summary>
    public void RequireRoomFor(long nodes)
    {
        if (nodes > _maxNodes)
        {
            throw TooManyNodes();
        }
    }

    private bool IsFull => _free == NoNode && _end == _capacity;

    private DiagramLimitException TooManyNodes() =>
        new(
            FormattableString.Invariant($"The diagrams need more than {_maxNodes:N0} nodes at once. ")
                + "Allow more nodes, or choose another variable order."
        );

    [MethodImpl(Jit.Inline)]
    private static bool Holds(in Node entry, int level, int low, int high) =>
        ((entry.Level ^ level) | (entry.Low ^ low) | (entry.High ^ high)) == 0;

    [MethodImpl(Jit.Inline)]
    private static uint Hash(int level, int low, int high) => (uint)(Hashing.Of(low, high, level) >> 32);

    /// <summary>A collection changes where a wide node's edges start, so that has no part in its hash.</summary>
    [MethodImpl(Jit.Inline)]
    private static uint WideHash(int level, int digest) => Hash(level, 0, digest);

    [MethodImpl(Jit.Inline)]
    private static int Greatest(ReadOnlySpan<int> children)
    {
        var greatest = 0;
        foreach (var child in children)
        {
            greatest = Math.Max(greatest, child);
        }

        return greatest;
    }

    /// <summary>Finds or makes a terminal, or a binary node that is known not to be its greatest child's first parent.</summary>
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private int FindOrMake(int level, int low, int high)
    {
        var hash = Hash(level, low, high);
        var place = _hashed.Start(hash);
        for (var known = _hashed.Next(hash, ref place); known != NoNode; known = _hashed.Next(hash, ref place))
        {
            if (Holds(_nodes[known], level, low, high))
            {
                return known;
            }
        }

        if (IsFull)
        {
            // A terminal's fields are not children.
            MakeRoom(level == TerminalLevel ? [] : new[] { low, high });
        }

        _hashed.Reserve();
        var node = Allocate(level, low, high);
        Link(node, level, low, high);
        return node;
    }

    [MethodImpl(Jit.Inline)]
    private int FindWide(int level, ReadOnlySpan<int> children, int digest)
    {
        var known = _nodes[Greatest(children)].Parent;
        var hash = WideHash(level, digest);
        var place = _hashed.Start(hash);
        while (known != NoNode)
        {
            ref var entry = ref _nodes[known];
            if (
                entry.High == digest
                && entry.Level == level
                && _edges.AsSpan(entry.Low, children.Length).SequenceEqual(children)
            )
            {
                return known;
            }

            known = _hashed.Next(hash, ref place);
        }

        return NoNode;
    }

    /// <summary>Lets a binary node or a terminal be found. The hashed nodes must have room for it.</summary>
    [MethodImpl(Jit.Inline)]
    private void Link(int node, int level, int low, int high)
    {
        if (level == TerminalLevel || !BecomesFirstParent(node, Math.Max(low, high)))
        {
            _hashed.Add(Hash(level, low, high), node);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void LinkWide(int node, ReadOnlySpan<int> children)
    {
        if (!BecomesFirstParent(node, Greatest(children)))
        {
            _hashed.Add(WideHash(_nodes[node].Level, _nodes[node].High), node);
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool BecomesFirstParent(int node, int child)
    {
        ref var parent = ref _nodes[child].Parent;
        if (parent != NoNode)
        {
            return false;
        }

        parent = node;
        return true;
    }

    /// <summary>Fills an entry of a table that is not full.</summary>
    [MethodImpl(Jit.Inline)]
    private int Allocate(int level, int low, int high)
    {
        var node = _free;
        if (node == NoNode)
        {
            node = _end++;
        }
        else
        {
            _free = _nodes[node].Parent;
        }

        ref var entry = ref _nodes[node];
        entry.Level = level;
        entry.Low = low;
        entry.High = high;
        entry.Parent = NoNode;
        Count++;
        return node;
    }
}
