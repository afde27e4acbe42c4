namespace Reliability.Compiler.Ordering;

/// <summary>
/// The orders that are worth trying. No heuristic suits every module, and the best often beats the next a hundredfold.
/// </summary>
internal static class Portfolio
{
    /// <summary>The order that is tried before any other.</summary>
    public static int[] First(TermGraph graph)
    {
        // Small inputs on top, so that each link of a long chain is added in constant time. Where there is a network,
        // large inputs go first, so that the walk meets the links in the order chosen for them.
        return graph.Module.HasNetwork
            ? graph.DepthFirst(index => -graph.Weights[index])
            : graph.DepthFirst(index => graph.Weights[index]);
    }

    public static IEnumerable<int[]> Others(TermGraph graph)
    {
        var mostUsedFirst = graph.DepthFirst(MostUsed);
        var sharedFirst = graph.SharedFirst(mostUsedFirst);
        yield return mostUsedFirst;
        yield return sharedFirst;
        if (graph.Module.HasNetwork)
        {
            yield break;
        }

        yield return graph.DepthFirst(LeavesLast);
        yield return graph.WithPrivateLeavesEarly(sharedFirst);
        yield return graph.ShallowestFirst();
        yield return [.. Enumerable.Range(0, graph.LeafCount).Reverse()];

        // These take time or memory in proportion to leaves times edges.
        if (graph.IsSmall)
        {
            yield return graph.MostFinishedFirst(smallerFirst: true);
            yield return graph.MostFinishedFirst(smallerFirst: false);
            yield return graph.Interleaved(MostUsed);
            yield return graph.Interleaved(index => -graph.Weights[index]);
            yield return graph.DensestFirst();
            yield return graph.HeaviestFirst();
        }

        // No term outweighs the root, so the fraction only breaks ties, in favour of the heavier term.
        double MostUsed(int index) => -graph.Uses[index] - (graph.Weights[index] / (graph.Weights[graph.Root] + 1));

        double LeavesLast(int index) => graph.IsLeaf(index) ? 1 : 0;
    }
}
