namespace Reliability.Compiler.Networks;

/// <summary>One decision of a sweep: an input of the network gate, and the frontier around it.</summary>
/// <param name="Input">The position among the network's inputs: links first, then unreliable vertices.</param>
/// <param name="IsVertex">Whether the input is that of an unreliable vertex, and not of a link.</param>
/// <param name="Frontier">The vertices that are open during the decision. Those that open with it come last.</param>
/// <param name="FirstOpening">The place in the frontier from which the vertices open with it.</param>
/// <param name="From">The place in the frontier where the link starts, or where the vertex is.</param>
/// <param name="To">The place in the frontier where the link ends, or again where the vertex is.</param>
/// <param name="IsDirected">Whether the link carries only from its start to its end.</param>
/// <param name="Closing">
/// The places of the vertices that no later decision touches. They descend, so removing one moves none of the next.
/// </param>
internal sealed record Decision(
    int Input,
    bool IsVertex,
    int[] Frontier,
    int FirstOpening,
    int From,
    int To,
    bool IsDirected,
    int[] Closing
)
{
    /// <summary>The two ends as a set, with a bit for each place. Only for a frontier that fits in an integer.</summary>
    public int Ends => (1 << From) | (1 << To);
}
