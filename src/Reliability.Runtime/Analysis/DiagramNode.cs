namespace Reliability;

/// <summary>A node of a model's decision diagram, for drawing.</summary>
public sealed class DiagramNode
{
    internal DiagramNode(int index, string label, ComponentInfo? component, int? value, DiagramNode[] children)
    {
        Index = index;
        Label = label;
        Component = component;
        Value = value;
        Children = Array.AsReadOnly(children);
    }

    /// <summary>Its position in the list that <see cref="CompiledModel.Diagram"/> returns.</summary>
    public int Index { get; }

    /// <summary>The name of the component, or for a terminal that of the system's state.</summary>
    public string Label { get; }

    /// <summary>The component or condition that it tests; null for a terminal.</summary>
    public ComponentInfo? Component { get; }

    /// <summary>For a terminal, one of <see cref="CompiledModel.States"/>; otherwise null.</summary>
    public int? Value { get; }

    /// <summary>Where each state of the component leads, worst state first. A terminal has none.</summary>
    public IReadOnlyList<DiagramNode> Children { get; }

    /// <inheritdoc />
    public override string ToString() => Label;
}
