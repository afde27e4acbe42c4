namespace Reliability.Modeling;

/// <summary>A link or an unreliable vertex, from <see cref="ModelNode.Link"/> or <see cref="ModelNode.Vertex"/>.</summary>
public sealed class NetworkElement
{
    internal NetworkElement(ModelNode node, string from, string? to, bool isDirected)
    {
        Node = node;
        From = from;
        To = to;
        IsDirected = isDirected;
    }

    internal ModelNode Node { get; }

    /// <summary>A link's first end, or the vertex itself.</summary>
    internal string From { get; }

    /// <summary>Null for a vertex.</summary>
    internal string? To { get; }

    internal bool IsDirected { get; }
}
