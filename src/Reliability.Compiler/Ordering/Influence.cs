using Reliability.Core.Structure;

namespace Reliability.Compiler.Ordering;

/// <summary>Orders that put the leaves which decide most on top, wherever they are in the circuit.</summary>
internal static class Influence
{
    /// <summary>Minato's dynamic weights: the root's weight flows down in equal shares, and the heaviest leaf is placed and removed.</summary>
    public static int[] HeaviestFirst(this TermGraph graph)
    {
        var (order, weights, open) = (new int[graph.LeafCount], new double[graph.Count], new int[graph.Count]);
        open.AsSpan(0, graph.LeafCount).Fill(1);
        for (var position = 0; position < order.Length; position++)
        {
            graph.Budget.Record(graph.EdgeCount / 32);
            for (var index = graph.LeafCount; index < graph.Count; index++)
            {
                open[index] = 0;
                foreach (var input in graph.Inputs[index])
                {
                    open[index] += open[input] > 0 ? 1 : 0;
                }
            }

            Array.Clear(weights, 0, weights.Length);
            weights[graph.Root] = 1;
            for (var index = graph.Count - 1; index >= graph.LeafCount; index--)
            {
                var share = weights[index] / Math.Max(1, open[index]);
                foreach (var input in graph.Inputs[index])
                {
                    weights[input] += share;
                }
            }

            var heaviest = -1;
            for (var leaf = 0; leaf < order.Length; leaf++)
            {
                heaviest = open[leaf] > 0 && (heaviest < 0 || weights[leaf] > weights[heaviest]) ? leaf : heaviest;
            }

            (order[position], open[heaviest]) = (heaviest, 0);
        }

        return order;
    }

    /// <summary>By the longest path from the root, which keeps each stage of a cross-connected chain together.</summary>
    public static int[] ShallowestFirst(this TermGraph graph)
    {
        var depths = new int[graph.Count];
        for (var index = graph.Count - 1; index >= graph.LeafCount; index--)
        {
            foreach (var input in graph.Inputs[index])
            {
                depths[input] = Math.Max(depths[input], depths[index] + 1);
            }
        }

        return [.. Enumerable.Range(0, graph.LeafCount).OrderBy(leaf => depths[leaf])];
    }

    /// <summary>
    /// Lifts the leaves that the model mentions more than once, such as a circuit's inputs, above the others. Once those
    /// are known, what is left falls apart into independent pieces.
    /// </summary>
    public static int[] SharedFirst(this TermGraph graph, int[] order) =>
        [.. order.OrderByDescending(leaf => graph.Logic.Leaves[leaf].Mentions)];

    /// <summary>Moves each leaf that has one user to just after the last shared leaf that this user depends on.</summary>
    public static int[] WithPrivateLeavesEarly(this TermGraph graph, int[] order)
    {
        var (positions, settled) = (new int[graph.LeafCount], new int[graph.Count]);
        for (var position = 0; position < order.Length; position++)
        {
            settled[order[position]] =
                graph.Logic.Leaves[order[position]].Mentions > 1 ? positions[order[position]] = position : -1;
        }

        for (var index = graph.LeafCount; index < graph.Count; index++)
        {
            settled[index] = graph.Inputs[index].Aggregate(-1, (last, input) => Math.Max(last, settled[input]));
            foreach (var leaf in graph.Inputs[index].Where(input => input < graph.LeafCount && settled[input] < 0))
            {
                positions[leaf] = Math.Max(positions[leaf], settled[index]);
            }
        }

        return [.. order.OrderBy(leaf => positions[leaf])];
    }
}
