namespace Reliability.Diagrams.Core;

/// <summary>The node numbers that mean the same in every table.</summary>
internal static class NodeId
{
    /// <summary>No node, or none yet. The loops that test for it cannot afford a nullable.</summary>
    public const int None = -1;

    /// <summary>The terminal of value 0.</summary>
    public const int False = 0;

    /// <summary>The terminal of value 1.</summary>
    public const int True = 1;
}
