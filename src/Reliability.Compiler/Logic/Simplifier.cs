namespace Reliability.Compiler.Logic;

/// <summary>Rewrites a logic graph so that it has fewer terms and more modules.</summary>
internal static class Simplifier
{
    /// <summary>Bounds the time spent on a graph that gains only a little in each round.</summary>
    private const int MostRounds = 12;

    public static LogicGraph Simplify(LogicGraph graph)
    {
        graph = Coalescing.Apply(graph);
        var sharing = Sharing(graph);
        if (sharing == 0)
        {
            return graph;
        }

        // Each rewrite can uncover work for the others, so they are repeated while the sharing falls.
        for (var round = 0; round < MostRounds; round++)
        {
            var before = sharing;
            graph = Round(graph);
            sharing = Sharing(graph);
            if (sharing == 0 || sharing >= before)
            {
                break;
            }
        }

        // Last, because coalescing would dissolve the terms that it makes.
        return HiddenModules.Apply(graph);
    }

    private static LogicGraph Round(LogicGraph graph)
    {
        graph = Absorption.Apply(graph, lowestFirst: true);
        graph = Absorption.Apply(graph, lowestFirst: false);
        graph = Coalescing.Apply(graph);
        graph = Factoring.Apply(graph);
        graph = Coalescing.Apply(graph);
        return CommonInputs.Apply(graph);
    }

    /// <summary>The uses of terms beyond their first: how far the graph is from a tree, which has nothing to simplify.</summary>
    private static int Sharing(LogicGraph graph) =>
        graph
            .CountUses()
            .Where((_, index) => graph[index].Kind != TermKind.Constant)
            .Sum(uses => Math.Max(0, uses - 1));
}
