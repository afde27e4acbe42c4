namespace Reliability.Diagrams.Core;

/// <summary>An entry of a <see cref="NodeTable"/>: a terminal, a binary node, or a wide node of three or more children.</summary>
internal struct Node
{
    /// <summary>The level that the node tests, or <see cref="NodeTable.TerminalLevel"/>.</summary>
    public int Level;

    /// <summary>A binary node's child for state 0, the index of a wide node's first edge, or a terminal's value.</summary>
    public int Low;

    /// <summary>A binary node's child for state 1, the digest of a wide node's children, or 0 for a terminal.</summary>
    public int High;

    /// <summary>The first node whose greatest child this is, if there is one. In a free entry, the next free one.</summary>
    public int Parent;
}
