namespace Reliability.Reports.Pictures;

internal static class DiagramGraph
{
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
            graph.Add(
                new(
                    node.Component is null
                        ? node.Value >= level
                            ? NodeKind.Working
                            : NodeKind.Failed
                        : node.Component.Index < model.Components.Count
                            ? NodeKind.Component
                            : NodeKind.Condition,
                    node.Label
                )
            );
            foreach (
                var states in Enumerable.Range(0, node.Children.Count).GroupBy(state => node.Children[state].Index)
            )
            {
                graph.Edges.Add(
                    new(
                        node.Index,
                        states.Key,
                        node.Children.Count > 2 ? Describe(node.Component!, [.. states]) : "",
                        IsDashed: states.First() == 0
                    )
                );
            }
        }

        return graph.Edges.Count <= 2 * mostNodes ? graph : null;
    }

    private static string Describe(ComponentInfo component, int[] states) =>
        states.Length > 2 && states[^1] - states[0] == states.Length - 1
            ? $"{component.StateName(states[0])} to {component.StateName(states[^1])}"
            : string.Join(", ", states.Select(component.StateName));
}
