namespace Reliability.Compiler.Ordering;

/// <summary>The orders that are worth trying. No heuristic suits every circuit, and the best often beats the next a hundredfold.</summary>
internal static class Portfolio
{
    /// <summary>Small inputs on top, so that each link of a long chain is added in constant time. A network keeps its own order.</summary>
    public static int[] First(TermGraph graph) =>
        graph.DepthFirst(index => graph.Logic.HasNetwork ? -graph.Weights[index] : graph.Weights[index]);

    public static IEnumerable<int[]> Others(TermGraph graph)
    {
        var mostUsedFirst = graph.DepthFirst(MostUsed);
        var sharedFirst = graph.SharedFirst(mostUsedFirst);
        yield return mostUsedFirst;
        yield return sharedFirst;
        if (graph.Logic.HasNetwork)
        {
            yield break;
        }

        yield return graph.DepthFirst(index => index < graph.LeafCount ? 1 : 0);
        yield return graph.WithPrivateLeavesEarly(sharedFirst);
        yield return graph.ShallowestFirst();
        yield return [.. Enumerable.Range(0, graph.LeafCount).Reverse()];
        if (graph.IsSmall)
        {
            yield return graph.MostFinishedFirst(smallerFirst: true);
            yield return graph.MostFinishedFirst(smallerFirst: false);
            yield return graph.Interleaved(MostUsed);
            yield return graph.Interleaved(index => -graph.Weights[index]);
            yield return graph.DensestFirst();
            yield return graph.HeaviestFirst();
        }

        double MostUsed(int index) => -graph.Uses[index] - (graph.Weights[index] / (graph.Weights[graph.Root] + 1));
    }
}
