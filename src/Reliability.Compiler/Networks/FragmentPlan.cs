using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>How to sweep a whole network.</summary>
/// <param name="Order">Its fragments.</param>
/// <param name="Cost">An estimate of the edges of all its diagrams.</param>
/// <param name="SplicedCost">An estimate of the nodes of the one diagram that they make when spliced together.</param>
internal sealed record FragmentPlan(List<Fragment> Order, double Cost, double SplicedCost)
{
    /// <summary>Keeps the sum of the widths finite.</summary>
    private const double MostStates = 1e250;

    /// <summary>The states of fewer inputs can be counted in a long.</summary>
    private const int MostInputsCounted = 62;

    /// <summary>The plan that takes the fragments as they come.</summary>
    public static FragmentPlan InOrder(Network network, List<Fragment> order)
    {
        var (cost, splicedCost) = Estimate(order, [], network);
        return new(order, cost, splicedCost);
    }

    /// <summary>The cheapest of the orders that <see cref="LinkOrder"/> would try for links.</summary>
    public static FragmentPlan Search(Network network, List<Fragment> fragments, StepBudget budget)
    {
        if (fragments.Count(fragment => fragment.Boundary.Length > 0) < 2)
        {
            return InOrder(network, fragments);
        }

        // Orders of the vertices come from a graph in which each boundary is a clique.
        int[] vertices = [.. fragments.SelectMany(fragment => fragment.Boundary).Distinct().OrderBy(vertex => vertex)];
        int NumberOf(int vertex) => Array.BinarySearch(vertices, vertex);
        var boundaries = fragments.ConvertAll(fragment => Array.ConvertAll(fragment.Boundary, NumberOf));
        var links =
            from boundary in boundaries
            from one in boundary
            from other in boundary
            where one < other
            select new NetworkLink(one, other, Directed: false);
        var terminals = network.Terminals.Select(NumberOf).Where(number => number >= 0).DefaultIfEmpty();
        var cliques = new Network(vertices.Length, links.ToEquatable(), [], terminals.ToEquatable());

        var orders = LinkOrder
            .VertexPlaces(cliques, budget)
            .SelectMany(places =>
                (List<Fragment>[])[OrderBy(places, byEarliest: true), OrderBy(places, byEarliest: false)]
            );
        return InOrder(network, orders.OrderBy(order => CostOfOrder(order, network)).First());

        List<Fragment> OrderBy(int[] places, bool byEarliest)
        {
            return [.. Enumerable.Range(0, fragments.Count).OrderBy(Key).Select(index => fragments[index])];

            long Key(int index)
            {
                var earliest = (long)int.MaxValue;
                var latest = 0L;
                foreach (var vertex in boundaries[index])
                {
                    earliest = Math.Min(earliest, places[vertex]);
                    latest = Math.Max(latest, places[vertex]);
                }

                return byEarliest ? (earliest << 32) + latest : (latest << 32) + earliest;
            }
        }
    }

    /// <summary>The same sweep, reading two links at a step. It has as many edges, but half the nodes.</summary>
    public FragmentPlan WithLinksPaired(Network network)
    {
        static bool IsFreeLink(Fragment fragment) => fragment is { IsUnion: false, StaysSingle: false };

        var order = new List<Fragment>();
        foreach (var step in Fragment.Steps(Order))
        {
            if (order.Count > 0 && IsFreeLink(order[^1]) && IsFreeLink(step))
            {
                order[^1] = new([order[^1], step], [.. order[^1].Boundary.Union(step.Boundary)]);
            }
            else
            {
                order.Add(step);
            }
        }

        return InOrder(network, order);
    }

    /// <summary>For the sweep over some parts, and those over the modules that it reads.</summary>
    private static (double Cost, double SplicedCost) Estimate(List<Fragment> parts, int[] boundary, Network network)
    {
        var steps = Fragment.Steps(parts);
        var widths = StatesBefore(steps, boundary, network);
        var cost = 0.0;
        var splicedCost = 0.0;
        for (var index = 0; index < steps.Count; index++)
        {
            // Each state has an edge for each state of the step's fragment, or when spliced a copy of its diagram.
            var step = steps[index];
            var inner = step.IsUnion ? Estimate(step.Parts, step.Boundary, network) : (Cost: 0, SplicedCost: 1);
            cost += (widths[index] * States(step.Boundary.Length, step.Size, network)) + inner.Cost;
            splicedCost += widths[index] * inner.SplicedCost;
        }

        return (cost, splicedCost);
    }

    /// <summary>The part of the cost that depends on the order.</summary>
    private static double CostOfOrder(List<Fragment> order, Network network) =>
        StatesBefore(order, [], network)
            .Select((states, index) => states * States(order[index].Boundary.Length, order[index].Size, network))
            .Sum();

    private static double[] StatesBefore(List<Fragment> steps, int[] boundary, Network network)
    {
        var lastSteps = FragmentSweep.LastSteps(steps.Select(step => step.Boundary), boundary);
        var states = new double[steps.Count];
        var met = new HashSet<int>();
        var width = 0;
        var size = 0;
        for (var index = 0; index < steps.Count; index++)
        {
            states[index] = States(width, size, network);
            size += steps[index].Size;
            foreach (var vertex in steps[index].Boundary)
            {
                width += met.Add(vertex) ? 1 : 0;
                width -= lastSteps[vertex] == index ? 1 : 0;
            }
        }

        return states;
    }

    /// <summary>How many ways so many inputs have to join a boundary, if the network can be drawn without crossings.</summary>
    private static double States(int width, int inputs, Network network)
    {
        // The Catalan numbers count the partitions without crossings. They are multiplied out, as Math.Pow may round
        // differently on another machine.
        var partitions = 1.0;
        for (var count = 1; count < width && partitions < MostStates; count++)
        {
            partitions *= ((4.0 * count) + 2) / (count + 2);
        }

        // Unless every group holds a terminal, a state also says which does. One more state is for failure.
        var marks = network.Terminals.Count == network.VertexCount ? 1 : (width + 1) / 2.0;
        var states = (partitions * marks) + 1;
        return inputs < MostInputsCounted ? Math.Min(states, 1L << inputs) : states;
    }
}
