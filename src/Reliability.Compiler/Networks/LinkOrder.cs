using Reliability.Compiler.Definitions;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Orders a network's links so that few vertices at a time have links both above and below: the frontier.</summary>
internal static class LinkOrder
{
    /// <summary>Starts times links. A larger network is tried from fewer starts, which bounds the time of the search.</summary>
    private const int MostLinksTried = 30_000;

    /// <summary>The first two terminals and the vertex farthest from the first, or others if these coincide.</summary>
    private const int FewestStarts = 3;

    /// <summary>Keeps the search cheap for a small network, whose diagram is small in any fair order.</summary>
    private const int MostStarts = 24;

    /// <summary>The diagram's width about triples with each vertex of the frontier.</summary>
    private const double GrowthPerVertex = 3;

    /// <summary>Keeps the sum of the widths finite.</summary>
    private const double MostWidth = 1e250;

    /// <summary>The states also have to say where the terminals met so far are. Each of the first few adds a width.</summary>
    private const int MostTerminalsCounted = 2;

    private static readonly GrowthRule[] Rules = [GrowthRule.Nearest, GrowthRule.Narrowest, GrowthRule.NarrowestNewest];

    /// <summary>The indexes of the links in the best order found.</summary>
    public static int[] Choose(Network network, StepBudget budget) =>
        Candidates(network, budget).OrderBy(order => Cost(network, order)).First();

    /// <summary>An estimate of the diagram's size: the sum of its widths after each link.</summary>
    public static double Cost(Network network, int[] order)
    {
        var linksLeft = new int[network.VertexCount];
        foreach (var link in network.Links)
        {
            linksLeft[link.From]++;
            if (link.To != link.From)
            {
                linksLeft[link.To]++;
            }
        }

        var isTerminal = new bool[network.VertexCount];
        foreach (var terminal in network.Terminals)
        {
            isTerminal[terminal] = true;
        }

        var isMet = new bool[network.VertexCount];
        var frontierSize = 0;
        var terminalsMet = 0;
        var cost = 0.0;

        // The powers are multiplied out, because Math.Pow may round differently on another machine.
        var widths = new List<double> { 1 };
        foreach (var index in order)
        {
            var link = network.Links[index];
            Pass(link.From);
            if (link.To != link.From)
            {
                Pass(link.To);
            }

            while (widths.Count <= frontierSize)
            {
                widths.Add(Math.Min(MostWidth, GrowthPerVertex * widths[widths.Count - 1]));
            }

            cost += widths[frontierSize] * (1 + Math.Min(terminalsMet, MostTerminalsCounted));
        }

        return cost;

        // A vertex is in the frontier from its first link until its last.
        void Pass(int vertex)
        {
            if (!isMet[vertex])
            {
                isMet[vertex] = true;
                frontierSize++;
                terminalsMet += isTerminal[vertex] ? 1 : 0;
            }

            linksLeft[vertex]--;
            if (linksLeft[vertex] == 0)
            {
                frontierSize--;
            }
        }
    }

    /// <summary>The orders of the vertices that are worth trying, each as the place of every vertex.</summary>
    public static IEnumerable<int[]> VertexPlaces(Network network, StepBudget budget)
    {
        var neighbours = Neighbours(network);
        return Starts(network, neighbours)
            .SelectMany(start => Rules.Select(rule => VertexOrder.Grow(neighbours, start, rule, budget)));
    }

    private static IEnumerable<int[]> Candidates(Network network, StepBudget budget)
    {
        foreach (var places in VertexPlaces(network, budget))
        {
            yield return LinksBy(network, places, byEarlierEnd: true);
            yield return LinksBy(network, places, byEarlierEnd: false);
        }
    }

    /// <summary>For each vertex, the other vertices that a link joins it to, in either direction.</summary>
    private static int[][] Neighbours(Network network)
    {
        List<int>[] neighbours = [.. Enumerable.Range(0, network.VertexCount).Select(_ => new List<int>())];
        foreach (var link in network.Links)
        {
            if (link.From != link.To)
            {
                neighbours[link.From].Add(link.To);
                neighbours[link.To].Add(link.From);
            }
        }

        return Array.ConvertAll(neighbours, others => others.Distinct().ToArray());
    }

    /// <summary>Vertices that are likely to lie at the rim. A region that grows from the middle has a wider frontier.</summary>
    private static IEnumerable<int> Starts(Network network, int[][] neighbours)
    {
        var distances = Distances(neighbours, network.Terminals[0]);
        var farthest = Array.IndexOf(distances, distances.Max());
        var byDegree = Enumerable.Range(0, network.VertexCount).OrderBy(vertex => neighbours[vertex].Length);
        var affordable = MostLinksTried / (network.Links.Count + 1);
        var count = Math.Max(FewestStarts, Math.Min(MostStarts, affordable));
        return network.Terminals.Take(2).Append(farthest).Concat(byDegree).Distinct().Take(count);
    }

    /// <summary>How many links each vertex is from the start; 0 also for one that cannot be reached.</summary>
    private static int[] Distances(int[][] neighbours, int start)
    {
        var distances = new int[neighbours.Length];
        var pending = new Queue<int>([start]);
        while (pending.Count > 0)
        {
            var vertex = pending.Dequeue();
            foreach (var next in neighbours[vertex])
            {
                if (distances[next] == 0 && next != start)
                {
                    distances[next] = distances[vertex] + 1;
                    pending.Enqueue(next);
                }
            }
        }

        return distances;
    }

    /// <summary>The links by the place of one end, and then by that of the other.</summary>
    private static int[] LinksBy(Network network, int[] places, bool byEarlierEnd)
    {
        return [.. Enumerable.Range(0, network.Links.Count).OrderBy(Key)];

        long Key(int index)
        {
            var link = network.Links[index];
            long earlier = Math.Min(places[link.From], places[link.To]);
            long later = Math.Max(places[link.From], places[link.To]);
            return byEarlierEnd ? (earlier << 32) + later : (later << 32) + earlier;
        }
    }
}
