using System.ComponentModel;
using Reliability.Core.Structure;

namespace Reliability.CompilerServices;

/// <summary>The body of a network block. Its members are each link's capacity, then 0 or 1 for each unreliable vertex.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NetworkGraph
{
    private const int NumbersInLink = 3;

    // What a search records for a vertex in place of the arc that led to it.
    private const int Unreached = -1;
    private const int Origin = -2;

    private readonly int[] _links;
    private readonly int[] _unreliableVertices;
    private readonly int[] _terminals;

    // Arc 2i runs along link i and arc 2i + 1 against it.
    private readonly List<int>[] _arcsFrom;

    /// <summary>Each link is three numbers: its two ends, and 1 if it is directed.</summary>
    public NetworkGraph(int vertices, int[] links, int[] unreliableVertices, int[] terminals)
    {
        _links = Generated.NotNull(links);
        _unreliableVertices = unreliableVertices;
        _terminals = terminals;
        _arcsFrom = Generated.Many(vertices, () => new List<int>());
        for (var arc = 0; arc < ArcCount; arc++)
        {
            _arcsFrom[Tail(arc)].Add(arc);
        }
    }

    private int ArcCount => _links.Length / NumbersInLink * 2;

    /// <summary>Whether the first terminal reaches all the others.</summary>
    public bool Connected(ReadOnlySpan<int> members)
    {
        var (room, failed) = Capacities(members);
        var cameBy = Search(room);
        return Array.TrueForAll(_terminals, terminal => !failed[terminal] && cameBy[terminal] != Unreached);
    }

    /// <summary>The greatest flow from the first terminal to the second, by shortest augmenting paths.</summary>
    public int MaxFlow(ReadOnlySpan<int> members)
    {
        var (room, _) = Capacities(members);
        var flow = 0L;
        var sink = _terminals[1];
        for (var cameBy = Search(room); cameBy[sink] is not (Unreached or Origin); cameBy = Search(room))
        {
            var path = new List<int>();
            for (var arc = cameBy[sink]; arc != Origin; arc = cameBy[Tail(arc)])
            {
                path.Add(arc);
            }

            // What is sent along an arc may be sent back by a later path.
            var extra = path.Min(arc => room[arc]);
            foreach (var arc in path)
            {
                room[arc] -= extra;
                room[Reverse(arc)] += extra;
            }

            flow += extra;
        }

        return (int)flow;
    }

    private static int LinkOf(int arc) => arc / 2;

    private static int Reverse(int arc) => arc ^ 1;

    private static bool IsBackward(int arc) => arc % 2 == 1;

    /// <summary>The vertex that an arc leads to.</summary>
    private int Head(int arc) => _links[(LinkOf(arc) * NumbersInLink) + 1 - (arc % 2)];

    private int Tail(int arc) => Head(Reverse(arc));

    private bool IsDirected(int link) => _links[(link * NumbersInLink) + 2] == 1;

    private (long[] Room, bool[] Failed) Capacities(ReadOnlySpan<int> members)
    {
        var room = new long[ArcCount];
        var failed = new bool[_arcsFrom.Length];
        var linkCount = room.Length / 2;
        for (var i = 0; i < _unreliableVertices.Length; i++)
        {
            failed[_unreliableVertices[i]] = members[linkCount + i] == 0;
        }

        for (var arc = 0; arc < room.Length; arc++)
        {
            var isClosed = failed[Head(arc)] || failed[Tail(arc)] || (IsBackward(arc) && IsDirected(LinkOf(arc)));
            room[arc] = isClosed ? 0 : members[LinkOf(arc)];
        }

        return (room, failed);
    }

    /// <summary>For each vertex, the arc by which a breadth-first search from the first terminal reaches it.</summary>
    private int[] Search(long[] room)
    {
        var cameBy = new int[_arcsFrom.Length];
        Array.Fill(cameBy, Unreached);
        cameBy[_terminals[0]] = Origin;
        var queue = new Queue<int>([_terminals[0]]);
        while (queue.TryDequeue(out var vertex))
        {
            foreach (var arc in _arcsFrom[vertex].Where(arc => room[arc] > 0 && cameBy[Head(arc)] == Unreached))
            {
                cameBy[Head(arc)] = arc;
                queue.Enqueue(Head(arc));
            }
        }

        return cameBy;
    }
}
