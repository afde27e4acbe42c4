namespace Reliability.Reports.Pictures;

internal static class DiagramGraph
{
    /// <summary>As many as a binary diagram has. The message for a diagram that is not drawn says "twice".</summary>
    private const int MostEdgesPerNode = 2;

    /// <summary>The model's decision diagram, or null if it is too large to read.</summary>
    public static Graph? Within(CompiledModel model, int level, int mostNodes)
    {
        if (model.Diagram(mostNodes) is not { } nodes || nodes.Count > mostNodes)
        {
            return null;
        }

        var graph = new Graph();
        foreach (var node in nodes)
        {
            NodeKind kind;
            if (node.Component is null)
            {
                kind = node.Value >= level ? NodeKind.Working : NodeKind.Failed;
            }
            else
            {
                kind = GraphNode.KindOf(node.Component, model);
            }

            graph.Add(new(kind, node.Label));

            // States that lead to the same child share an edge. With only two states, the dashes say which is which.
            var statesByChild = Enumerable.Range(0, node.Children.Count).GroupBy(state => node.Children[state].Index);
            foreach (var states in statesByChild)
            {
                var label = node.Children.Count > 2 ? Describe(node.Component!, [.. states]) : "";
                graph.Edges.Add(new(node.Index, states.Key, label, IsDashed: states.First() == 0));
            }
        }

        return graph.Edges.Count <= MostEdgesPerNode * mostNodes ? graph : null;
    }

    private static string Describe(ComponentInfo component, int[] states)
    {
        var isRun = states.Length > 2 && states[^1] - states[0] == states.Length - 1;
        return isRun
            ? $"{component.StateName(states[0])} to {component.StateName(states[^1])}"
            : string.Join(", ", states.Select(component.StateName));
    }
}
