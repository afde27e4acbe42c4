namespace Reliability.Reports.Pictures;

internal enum NodeKind
{
    Block,
    Component,
    Condition,
    Working,
    Failed,
}

/// <summary>A name, with a smaller line beneath it unless that is empty.</summary>
internal sealed record GraphNode(NodeKind Kind, string Name, string Detail = "")
{
    public string[] Lines => Detail.Length == 0 ? [Name] : [Name, Detail];

    /// <summary>Conditions are numbered after the components.</summary>
    public static NodeKind KindOf(ComponentInfo component, CompiledModel model) =>
        component.Index < model.Components.Count ? NodeKind.Component : NodeKind.Condition;
}

internal sealed record GraphEdge(int From, int To, string Label = "", bool IsDashed = false);

/// <summary>A directed graph without cycles, its root first.</summary>
internal sealed class Graph
{
    public List<GraphNode> Nodes { get; } = [];

    public List<GraphEdge> Edges { get; } = [];

    public int Add(GraphNode node)
    {
        Nodes.Add(node);
        return Nodes.Count - 1;
    }
}
