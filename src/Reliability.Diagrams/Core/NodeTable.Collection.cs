using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

// What a full table does: it marks the nodes that are alive, grows, and links them into fresh hash chains.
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

    /// <summary>The level of an entry on the free list.</summary>
    private const int FreeLevel = -1;

    /// <summary>Finishes a collection that was cancelled half way.</summary>
    public void Repair()
    {
        if (_isUnlinked)
        {
            Collect();
        }
    }

    public void Collect() => Link(Mark([]).Marks);

    /// <summary>Makes room for a binary node or a terminal, and returns its bucket, which may have changed.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int MakeRoom(int level, int low, int high)
    {
        MakeRoom(level == TerminalLevel ? [] : new[] { low, high });
        return Bucket(level, low, high);
    }

    /// <summary>Makes room for a node with these children, which survive even if no root reaches them.</summary>
    private void MakeRoom(ReadOnlySpan<int> children)
    {
        // The slack above the limit keeps a nearly full table from collecting at every step.
        var maxCapacity = (int)Math.Min(int.MaxValue / 2, _maxNodes + (_maxNodes / 4L) + 4);
        var maxEdges = Math.Min(int.MaxValue / 4, (EdgesPerNode * (long)_maxNodes) + ExtraEdges);
        var hasManyNodes = _capacity >= Math.Min(FirstCollection, maxCapacity);
        var hasManyEdges = _edges.Length >= Math.Min(EdgesPerNode * FirstCollection, maxEdges);

        // Without a collection, everything counts as alive.
        NodeSet? marks = null;
        var liveNodes = Count;
        long liveEdges = _edgeCount;
        if (hasManyNodes || hasManyEdges)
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
        Link(marks);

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
        var liveNodes = 0;
        var liveEdges = 0L;
        while (pendingCount > 0)
        {
            _budget.Poll(liveNodes);
            var entry = nodes[pending[--pendingCount]];
            var domain = entry.Level == TerminalLevel ? 0 : Domains[entry.Level];
            if (pendingCount + domain > pending.Length)
            {
                Array.Resize(ref pending, 2 * (pendingCount + domain));
            }

            liveNodes++;
            liveEdges += domain > 2 ? domain : 0;
            for (var state = 0; state < domain; state++)
            {
                int child;
                if (domain > 2)
                {
                    child = _edges[entry.Low + state];
                }
                else
                {
                    child = state == 0 ? entry.Low : entry.High;
                }

                // Writing first and counting after spares a branch that cannot be predicted.
                pending[pendingCount] = child;
                pendingCount += marks.Add(child) ? 1 : 0;
            }
        }

        _cache.Keep(marks, _budget);
        return (marks, liveNodes, liveEdges);
    }

    /// <summary>Rebuilds the hash chains from the marked nodes, or from all, and the free list from the rest.</summary>
    [MethodImpl(Jit.Hot)]
    private void Link(NodeSet? marks)
    {
        // If cancellation interrupts this, the flag stays set and tells Repair that the chains are incomplete.
        _isUnlinked = true;
        ResetBuckets();
        _free = EndOfChain;
        Count = 0;

        var nodes = _nodes;
        var buckets = _buckets;
        var keepsAll = marks is null;
        var alive = marks.GetValueOrDefault();
        var wideNodes = new List<int>();

        // Going down leaves the free list ascending, so nodes that are made together will lie together.
        for (var node = _end - 1; node >= FixedTerminals; node--)
        {
            _budget.Poll(node);
            ref var entry = ref nodes[node];
            if (keepsAll ? entry.Level == FreeLevel : !alive.Contains(node))
            {
                entry.Level = FreeLevel;
                entry.Next = _free;
                _free = node;
                continue;
            }

            var isWide = entry.Level != TerminalLevel && Domains[entry.Level] != 2;
            ref var head = ref buckets[Bucket(entry.Level, isWide ? 0 : entry.Low, entry.High)];
            entry.Next = head;
            head = node;
            Count++;
            if (isWide && !keepsAll)
            {
                wideNodes.Add(node);
            }
        }

        if (!keepsAll && _edgeCount > 0)
        {
            PackEdges(wideNodes);
        }

        _isUnlinked = false;
    }

    /// <summary>Empties the buckets, and makes enough of them for a full table to have at most two nodes to each.</summary>
    private void ResetBuckets()
    {
        var length = _buckets.Length;
        var shift = _shift;
        while (length < _capacity / 2)
        {
            length *= 2;
            shift--;
        }

        _buckets = shift == _shift ? Arrays.Cleared(_buckets, _budget) : Arrays.Zeros<int>(length, _budget);
        _shift = shift;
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
