namespace Reliability.Compiler.Ordering;

/// <summary>Orders that put the leaves which decide most on top, wherever they are in the module.</summary>
internal static class Influence
{
    /// <summary>A pass over the weights is far cheaper than building, so this many edges count as one step.</summary>
    private const int EdgesPerStep = 32;

    /// <summary>
    /// Minato's dynamic weights: the root's weight flows down in equal shares, and the heaviest leaf is placed and removed.
    /// </summary>
    public static int[] HeaviestFirst(this TermGraph graph)
    {
        var order = new int[graph.LeafCount];
        var weights = new double[graph.Count];

        // 1 for a leaf that is still to place. For any other term, how many of its inputs lead to such a leaf.
        var open = new int[graph.Count];
        open.AsSpan(0, graph.LeafCount).Fill(1);
        for (var position = 0; position < order.Length; position++)
        {
            graph.Budget.Record(graph.EdgeCount / EdgesPerStep);
            CountOpenInputs(graph, open);
            SpreadWeight(graph, open, weights);
            var heaviest = HeaviestOpenLeaf(graph, open, weights);
            order[position] = heaviest;
            open[heaviest] = 0;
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
    /// Lifts the leaves that the model mentions more than once, such as a PLA's inputs, above the others. Once those
    /// are known, what is left falls apart into independent pieces.
    /// </summary>
    public static int[] SharedFirst(this TermGraph graph, int[] order) =>
        [.. order.OrderByDescending(leaf => graph.Module.Leaves[leaf].Mentions)];

    /// <summary>Moves each leaf that is mentioned once to just after the last shared leaf that its user depends on.</summary>
    public static int[] WithPrivateLeavesEarly(this TermGraph graph, int[] order)
    {
        // For each term, the position of the last shared leaf in it; the top if it has none.
        var lastShared = new int[graph.Count];
        var positions = new int[graph.LeafCount];
        for (var position = 0; position < order.Length; position++)
        {
            var leaf = order[position];
            if (!IsPrivateLeaf(leaf))
            {
                lastShared[leaf] = position;
                positions[leaf] = position;
            }
        }

        for (var index = graph.LeafCount; index < graph.Count; index++)
        {
            foreach (var input in graph.Inputs[index])
            {
                lastShared[index] = Math.Max(lastShared[index], lastShared[input]);
            }

            foreach (var leaf in graph.Inputs[index].Where(IsPrivateLeaf))
            {
                positions[leaf] = Math.Max(positions[leaf], lastShared[index]);
            }
        }

        // The sort is stable and shared leaves come first in the order, so each stays ahead of those that join it.
        return [.. order.OrderBy(leaf => positions[leaf])];

        bool IsPrivateLeaf(int index) => graph.IsLeaf(index) && graph.Module.Leaves[index].Mentions <= 1;
    }

    private static void CountOpenInputs(TermGraph graph, int[] open)
    {
        for (var index = graph.LeafCount; index < graph.Count; index++)
        {
            open[index] = 0;
            foreach (var input in graph.Inputs[index])
            {
                open[index] += open[input] > 0 ? 1 : 0;
            }
        }
    }

    private static void SpreadWeight(TermGraph graph, int[] open, double[] weights)
    {
        Array.Clear(weights, 0, weights.Length);
        weights[graph.Root] = 1;
        for (var index = graph.Count - 1; index >= graph.LeafCount; index--)
        {
            // Closed inputs get a share too, which does no harm: it can reach no open leaf.
            var share = weights[index] / Math.Max(1, open[index]);
            foreach (var input in graph.Inputs[index])
            {
                weights[input] += share;
            }
        }
    }

    private static int HeaviestOpenLeaf(TermGraph graph, int[] open, double[] weights)
    {
        var heaviest = Array.IndexOf(open, 1);
        for (var leaf = heaviest + 1; leaf < graph.LeafCount; leaf++)
        {
            if (open[leaf] > 0 && weights[leaf] > weights[heaviest])
            {
                heaviest = leaf;
            }
        }

        return heaviest;
    }
}
