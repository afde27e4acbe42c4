using Reliability.Core.Primitives;

namespace Reliability.Core.Structure;

/// <summary>One Boolean decision diagram with a root for each value of each named block, so that one pass serves all.</summary>
/// <remarks>
/// Nodes 0 and 1 are false and true. Inner nodes follow, from the last variable to the first, so a child always has a
/// lower number than its parent.
/// </remarks>
/// <param name="Variables">From the top of the diagram down.</param>
/// <param name="Counts">How many nodes test each of those variables.</param>
/// <param name="Edges">The children of every inner node in node order, worst state first.</param>
/// <param name="Outcomes">By block, and within a block by ascending value.</param>
internal sealed record BlockDiagrams(
    EquatableArray<int> Variables,
    EquatableArray<int> Counts,
    EquatableArray<int> Edges,
    EquatableArray<BlockOutcome> Outcomes
)
{
    public const int Terminals = 2;

    /// <summary>Terminals and inner nodes together.</summary>
    public int Size => Terminals + Counts.Sum();
}

/// <summary>A block has this value exactly when the path from a node ends in a terminal.</summary>
/// <param name="Block">Its position among the model's blocks.</param>
/// <param name="Value">0 or 1 for a Boolean.</param>
/// <param name="Node">Where the path starts.</param>
/// <param name="EndsInTrue">Which terminal. Both values of a Boolean have one node, and differ in this.</param>
internal readonly record struct BlockOutcome(int Block, int Value, int Node, bool EndsInTrue);
