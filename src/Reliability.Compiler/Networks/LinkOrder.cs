using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Orders a network's links so that few vertices at a time have links both above and below: the frontier.</summary>
internal sealed class LinkOrder
{
    /// <summary>How many links all the trial orders together may go over.</summary>
    private const int MostLinksTried = 30_000;

    private readonly Network _network;
    private readonly StepBudget _budget;
    private readonly List<int>[] _linksAt;
    private readonly int[][] _neighbours;

    private LinkOrder(Network network, StepBudget budget)
    {
        (_network, _budget, _linksAt) = (
            network,
            budget,
            [.. Enumerable.Range(0, network.VertexCount).Select(_ => new List<int>())]
        );
        for (var link = 0; link < network.Links.Count; link++)
        {
            _linksAt[network.Links[link].From].Add(link);
            _linksAt[network.Links[link].To].Add(link);
        }

        _neighbours =
        [
            .. _linksAt.Select(
                (links, vertex) =>
                    links.Select(link => OtherEnd(link, vertex)).Where(other => other != vertex).Distinct().ToArray()
            ),
        ];
    }

    /// <summary>The indexes of the links in the best order found.</summary>
    public static int[] Choose(Network network, StepBudget budget)
    {
        var search = new LinkOrder(network, budget);
        var farthest = search
            .Distances(network.Terminals[0])
            .Select((distance, vertex) => (-distance, vertex))
            .Min()
            .vertex;
        var starts = network
            .Terminals.Take(2)
            .Append(farthest)
            .Concat(Enumerable.Range(0, network.VertexCount).OrderBy(vertex => search._neighbours[vertex].Length));
        var orders =
            from start in starts.Distinct().Take(Math.Max(3, Math.Min(24, MostLinksTried / (network.Links.Count + 1))))
            from rule in (Rule[])[Rule.Nearest, Rule.Narrowest, Rule.NarrowestNewest]
            let vertices = search.Grow(start, rule)
            from byEarlierEnd in (bool[])[true, false]
            select search.LinksBy(vertices, byEarlierEnd);
        return orders.OrderBy(order => Cost(network, order)).First();
    }

    /// <summary>A measure of the diagram's size, which about triples with each vertex of the frontier.</summary>
    public static double Cost(Network network, int[] order)
    {
        var (left, isMet, isTerminal) = (
            new int[network.VertexCount],
            new bool[network.VertexCount],
            new bool[network.VertexCount]
        );
        foreach (var link in network.Links)
        {
            left[link.From]++;
            left[link.To] += link.To == link.From ? 0 : 1;
        }

        foreach (var terminal in network.Terminals)
        {
            isTerminal[terminal] = true;
        }

        // Once the first terminal is met, the states also have to say where it is.
        var (cost, width, terminals) = (0.0, 0, 0);
        var widths = new List<double> { 1 };
        foreach (var link in order)
        {
            Pass(network.Links[link].From);
            if (network.Links[link].To != network.Links[link].From)
            {
                Pass(network.Links[link].To);
            }

            while (widths.Count <= width)
            {
                widths.Add(Math.Min(1e250, 3 * widths[widths.Count - 1]));
            }

            cost += widths[width] * (1 + Math.Min(terminals, 2));
        }

        return cost;

        void Pass(int vertex)
        {
            terminals += !isMet[vertex] && isTerminal[vertex] ? 1 : 0;
            width += (isMet[vertex] ? 0 : 1) - (--left[vertex] == 0 ? 1 : 0);
            isMet[vertex] = true;
        }
    }

    private int OtherEnd(int link, int vertex) => _network.Links[link].From + _network.Links[link].To - vertex;

    private int[] Distances(int start)
    {
        var distances = new int[_network.VertexCount];
        var pending = new Queue<int>([start]);
        while (pending.Count > 0)
        {
            var vertex = pending.Dequeue();
            foreach (var next in _neighbours[vertex].Where(next => distances[next] == 0 && next != start))
            {
                distances[next] = distances[vertex] + 1;
                pending.Enqueue(next);
            }
        }

        return distances;
    }

    /// <summary>The place of each vertex in an order that grows one connected region at a time.</summary>
    private int[] Grow(int start, Rule rule)
    {
        var count = _network.VertexCount;
        var (places, found, outside, closes) = (
            new int[count],
            new int[count],
            Array.ConvertAll(_neighbours, others => others.Length),
            new int[count]
        );
        var keys = new (int, int, int, int Vertex)[count];
        var candidates = new SortedSet<(int, int, int, int Vertex)>();
        places.AsSpan().Fill(-1);
        for (int place = 0, spare = 0; place < count; place++)
        {
            while (places[spare] >= 0)
            {
                spare++;
            }

            var vertex =
                place == 0 ? start
                : candidates.Count > 0 ? candidates.Min.Vertex
                : spare;
            _budget.Record(_neighbours[vertex].Length);
            candidates.Remove(keys[vertex]);
            places[vertex] = place;
            foreach (var other in _neighbours[vertex])
            {
                outside[other]--;
                found[other] = found[other] == 0 || rule == Rule.NarrowestNewest ? place + 1 : found[other];
                Update(other);
            }

            if (outside[vertex] == 1)
            {
                Update(vertex);
            }
        }

        return places;

        void Update(int vertex)
        {
            // A placed vertex with one neighbour left leaves the frontier when that neighbour is placed.
            if (places[vertex] >= 0)
            {
                if (outside[vertex] != 1)
                {
                    return;
                }

                closes[vertex = Array.Find(_neighbours[vertex], other => places[other] < 0)]++;
            }

            var growth = Math.Min(1, outside[vertex]) - closes[vertex];
            candidates.Remove(keys[vertex]);
            candidates.Add(
                keys[vertex] = rule switch
                {
                    Rule.Nearest => (found[vertex], growth, outside[vertex], vertex),
                    Rule.Narrowest => (growth, found[vertex], outside[vertex], vertex),
                    _ => (growth, -found[vertex], outside[vertex], vertex),
                }
            );
        }
    }

    private int[] LinksBy(int[] places, bool byEarlierEnd) =>
        [
            .. Enumerable
                .Range(0, _network.Links.Count)
                .OrderBy(link =>
                {
                    var (from, to) = (places[_network.Links[link].From], places[_network.Links[link].To]);
                    return byEarlierEnd
                        ? ((long)Math.Min(from, to) << 32) + Math.Max(from, to)
                        : ((long)Math.Max(from, to) << 32) + Math.Min(from, to);
                }),
        ];

    /// <summary>Which neighbour of the region to add next.</summary>
    private enum Rule
    {
        /// <summary>Breadth first, which sweeps a grid.</summary>
        Nearest,

        /// <summary>The one that widens the frontier least.</summary>
        Narrowest,

        /// <summary>The same, but depth first on a tie, which follows the branches of a tree.</summary>
        NarrowestNewest,
    }
}
