using System.ComponentModel;
using Reliability.Core.Structure;

namespace Reliability.CompilerServices;

/// <summary>The body of a network block. Its members are each link's capacity, then 0 or 1 for each unreliable vertex.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class NetworkGraph
{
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
        (_links, _unreliableVertices, _terminals) = (Generated.NotNull(links), unreliableVertices, terminals);
        _arcsFrom = Generated.Many(vertices, () => new List<int>());
        for (var arc = 0; arc < links.Length / 3 * 2; arc++)
        {
            _arcsFrom[Head(arc ^ 1)].Add(arc);
        }
    }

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
        for (var cameBy = Search(room); cameBy[_terminals[1]] >= 0; cameBy = Search(room))
        {
            var path = new List<int>();
            for (var arc = cameBy[_terminals[1]]; arc != Origin; arc = cameBy[Head(arc ^ 1)])
            {
                path.Add(arc);
            }

            var extra = path.Min(arc => room[arc]);
            path.ForEach(arc => (room[arc], room[arc ^ 1]) = (room[arc] - extra, room[arc ^ 1] + extra));
            flow += extra;
        }

        return (int)flow;
    }

    private int Head(int arc) => _links[(arc / 2 * 3) + 1 - (arc % 2)];

    private (long[] Room, bool[] Failed) Capacities(ReadOnlySpan<int> members)
    {
        var (room, failed) = (new long[_links.Length / 3 * 2], new bool[_arcsFrom.Length]);
        for (var i = 0; i < _unreliableVertices.Length; i++)
        {
            failed[_unreliableVertices[i]] = members[(room.Length / 2) + i] == 0;
        }

        for (var arc = 0; arc < room.Length; arc++)
        {
            var isClosed =
                failed[Head(arc)] || failed[Head(arc ^ 1)] || (arc % 2 == 1 && _links[(arc / 2 * 3) + 2] == 1);
            room[arc] = isClosed ? 0 : members[arc / 2];
        }

        return (room, failed);
    }

    /// <summary>For each vertex, the arc by which a breadth-first search from the first terminal reaches it.</summary>
    private int[] Search(long[] room)
    {
        var cameBy = new int[_arcsFrom.Length];
        Array.Fill(cameBy, Unreached);
        cameBy[_terminals[0]] = Origin;
        for (var queue = new Queue<int>([_terminals[0]]); queue.TryDequeue(out var vertex); )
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
