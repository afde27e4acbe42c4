using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

// What a full table does: it marks the nodes that are alive, grows, frees the rest, and links the living afresh.
internal sealed partial class NodeTable
{
    /// <summary>Below this many nodes, growing is cheaper than collecting.</summary>
    private const int FirstCollection = 1 << 20;

    /// <summary>The edges of wide nodes may number this many for each node allowed.</summary>
    private const int EdgesPerNode = 16;

    /// <summary>Edges allowed on top of that, so that a low limit on nodes still admits a few very wide ones.</summary>
    private const int ExtraEdges = 1 << 20;

    /// <summary>A table that outgrows this many nodes gets the storage for <see cref="FirstCollection"/> at once.</summary>
    private const int SmallTable = 1 << 16;

    // A larger cache saves few steps, and each of its steps waits longer for memory. So the cache keeps pace with the table
    // only while it is small (2^14 entries are 256 KB), and follows at a distance after that.
    private const int SmallCache = 1 << 14;
    private const int NodesPerSmallCacheEntry = 4;
    private const int NodesPerLargeCacheEntry = 16;

    /// <summary>Marking reads this many nodes at a time, so that the reads from main memory overlap.</summary>
    private const int MarkingBatch = 64;

    /// <summary>Whether even a table that could still grow is collected before it is found to be past the limit.</summary>
    /// <remarks>The compiler leaves this off: which of its attempts goes on, and so what fits its budget, depends on it.</remarks>
    public bool CollectsBeforeRefusing { get; set; }

    /// <summary>Finishes a collection that was cancelled half way.</summary>
    public void Repair()
    {
        if (_isUnlinked)
        {
            Sweep(Mark([]).Marks);
        }
    }

    /// <summary>Makes room for a node with these children, which survive even if no root reaches them.</summary>
    private void MakeRoom(ReadOnlySpan<int> children)
    {
        // The slack above the limit keeps a nearly full table from collecting at every step.
        var maxCapacity = (int)Math.Min(int.MaxValue / 2, _maxNodes + (_maxNodes / 4L) + 4);
        var maxEdges = Math.Min(int.MaxValue / 4, (EdgesPerNode * (long)_maxNodes) + ExtraEdges);
        var hasManyNodes = _capacity >= Math.Min(FirstCollection, maxCapacity);
        var hasManyEdges = _edges.Length >= Math.Min(EdgesPerNode * FirstCollection, maxEdges);
        var seemsPastLimit = CollectsBeforeRefusing && Count > _maxNodes;

        // Without a collection, everything counts as alive.
        NodeSet? marks = null;
        var liveNodes = Count;
        long liveEdges = _edgeCount;
        if (hasManyNodes || hasManyEdges || seemsPastLimit)
        {
            (marks, liveNodes, liveEdges) = Mark(children);
        }

        if (liveEdges > maxEdges)
        {
            throw TooManyNodes();
        }

        RequireRoomFor(liveNodes);
        if (children.Length > 2)
        {
            GrowEdges(liveEdges + children.Length);
        }

        GrowNodes(liveNodes, maxCapacity);
        if (liveNodes < Count)
        {
            Sweep(marks.GetValueOrDefault());
        }

        var smallCacheSize = Math.Min(_capacity / NodesPerSmallCacheEntry, SmallCache);
        _cache.GrowTo(Math.Max(_capacity / NodesPerLargeCacheEntry, smallCacheSize), _budget);
    }

    /// <summary>Leaves at least half of the edges free, so that the work of making room is spread over many nodes.</summary>
    private void GrowEdges(long needed)
    {
        if (2 * needed > _edges.Length)
        {
            _edges = Arrays.GrownUncleared(_edges, (int)(3 * needed), _budget);
        }
    }

    /// <summary>Doubles a table that is more than a third alive, and quadruples one that is more than half alive.</summary>
    private void GrowNodes(int liveNodes, int maxCapacity)
    {
        var isCrowded = 3L * (liveNodes + FixedTerminals) > _capacity;
        if (!isCrowded || _capacity >= maxCapacity)
        {
            return;
        }

        var factor = 2L * liveNodes > _capacity ? 4L : 2L;
        var capacity = (int)Math.Min(maxCapacity, factor * _capacity);
        if (capacity > _nodes.Length)
        {
            // Room that is not touched costs nothing, and spares copies.
            var reservesAhead = capacity is > SmallTable and < FirstCollection;
            var length = reservesAhead ? Math.Min(maxCapacity, FirstCollection) : capacity;
            _nodes = Arrays.GrownUncleared(_nodes, length, _budget);
        }

        _capacity = capacity;
    }

    /// <summary>Finds what the roots and <paramref name="children"/> reach, and makes the cache forget the rest.</summary>
    /// <returns>The nodes reached, their number without terminals 0 and 1, and how many edges the wide ones have.</returns>
    [MethodImpl(Jit.Hot)]
    private (NodeSet Marks, int LiveNodes, long LiveEdges) Mark(ReadOnlySpan<int> children)
    {
        var marks = new NodeSet(_end);
        marks.Add(NodeId.False);
        marks.Add(NodeId.True);
        var roots = new List<int>(children.ToArray());
        _addRoots(roots);

        // A node is marked as it is pushed, so each is pushed once.
        int[] pending = [.. roots.Where(marks.Add)];
        var pendingCount = pending.Length;
        var nodes = _nodes;
        var batch = new Node[MarkingBatch];
        var liveNodes = 0;
        var liveEdges = 0L;
        while (pendingCount > 0)
        {
            _budget.Cancellation.ThrowIfCancellationRequested();
            var count = Math.Min(pendingCount, batch.Length);
            pendingCount -= count;
            liveNodes += count;
            for (var i = 0; i < count; i++)
            {
                batch[i] = nodes[pending[pendingCount + i]];
            }

            foreach (ref var entry in batch.AsSpan(0, count))
            {
                var domain = entry.Level == TerminalLevel ? 0 : Domains[entry.Level];
                if (pendingCount + domain > pending.Length)
                {
                    pending = Arrays.GrownUncleared(pending, 2 * (pendingCount + domain), _budget);
                }

                if (domain == 2)
                {
                    pendingCount = Push(entry.Low, marks, pending, pendingCount);
                    pendingCount = Push(entry.High, marks, pending, pendingCount);
                    continue;
                }

                liveEdges += domain;
                for (var state = 0; state < domain; state++)
                {
                    pendingCount = Push(_edges[entry.Low + state], marks, pending, pendingCount);
                }
            }
        }

        _cache.Keep(marks, _budget);
        return (marks, liveNodes, liveEdges);
    }

    /// <summary>Marks a node, and pushes it unless it was marked. Returns how many are pending then.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Push(int node, NodeSet marks, int[] pending, int count)
    {
        // Writing first and counting after spares a branch that cannot be predicted.
        pending[count] = node;
        return count + (marks.Add(node) ? 1 : 0);
    }

    /// <summary>Frees the nodes that are not alive.</summary>
    private void Sweep(NodeSet alive)
    {
        // If cancellation interrupts this, the flag stays set and tells Repair that some nodes cannot be found.
        _isUnlinked = true;
        Unlink(alive);
        var wideNodes = LinkAll(alive);
        if (_edgeCount > 0)
        {
            PackEdges(wideNodes);
        }

        _isUnlinked = false;
    }

    /// <summary>Forgets how to find the nodes that are alive, and puts the others on the free list.</summary>
    [MethodImpl(Jit.Hot)]
    private void Unlink(NodeSet alive)
    {
        _hashed.Clear();
        var nodes = _nodes;
        var free = NoNode;

        // Going down leaves the free list ascending, so nodes that are made together will lie together.
        for (var node = _end - 1; node >= 0; node--)
        {
            _budget.Poll(node);
            if (alive.Contains(node))
            {
                nodes[node].Parent = NoNode;
            }
            else
            {
                nodes[node].Parent = free;
                free = node;
            }
        }

        _free = free;
    }

    /// <summary>Lets each node that is alive be found again, and returns the wide ones.</summary>
    [MethodImpl(Jit.Hot)]
    private List<int> LinkAll(NodeSet alive)
    {
        var wideNodes = new List<int>();
        var count = 0;
        for (var node = FixedTerminals; node < _end; node++)
        {
            _budget.Poll(node);
            if (!alive.Contains(node))
            {
                continue;
            }

            count++;
            _hashed.Reserve();
            var entry = _nodes[node];
            if (entry.Level == TerminalLevel || Domains[entry.Level] == 2)
            {
                Link(node, entry.Level, entry.Low, entry.High);
            }
            else
            {
                LinkWide(node, _edges.AsSpan(entry.Low, Domains[entry.Level]));
                wideNodes.Add(node);
            }
        }

        Count = count;
        return wideNodes;
    }

    /// <summary>Closes the gaps that dead wide nodes have left among the edges.</summary>
    private void PackEdges(List<int> wideNodes)
    {
        var edges = Arrays.Zeros<int>(_edges.Length, _budget);
        var count = 0;
        for (var i = 0; i < wideNodes.Count; i++)
        {
            _budget.Poll(i);
            var entry = _nodes[wideNodes[i]];
            Array.Copy(_edges, entry.Low, edges, count, Domains[entry.Level]);
            count += Domains[entry.Level];
        }

        // Nothing has changed so far, and the rest cannot be cancelled, so no node is ever left pointing at the wrong edges.
        _edges = edges;
        _edgeCount = 0;
        foreach (var node in wideNodes)
        {
            _nodes[node].Low = _edgeCount;
            _edgeCount += Domains[_nodes[node].Level];
        }
    }
}
