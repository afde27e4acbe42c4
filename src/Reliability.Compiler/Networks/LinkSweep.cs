using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Networks;

/// <summary>One decision of a sweep: an input of the network gate, and the frontier around it.</summary>
/// <param name="Input">The position among the network's inputs: links first, then unreliable vertices.</param>
/// <param name="Frontier">The vertices that are open during the decision. Those that open with it come last.</param>
/// <param name="Opening">How many vertices open with it.</param>
/// <param name="From">Where in the frontier the link starts, or where the vertex is.</param>
/// <param name="To">Where in the frontier the link ends; -1 for a vertex.</param>
/// <param name="IsDirected">Whether the link carries only from its start to its end.</param>
/// <param name="Closing">The places in the frontier of the vertices that no later decision touches, descending.</param>
internal sealed record Decision(
    int Input,
    int[] Frontier,
    int Opening,
    int From,
    int To,
    bool IsDirected,
    int[] Closing
)
{
    public bool IsVertex => To < 0;
}

/// <summary>Lays out the decisions of a frontier-based construction.</summary>
internal static class LinkSweep
{
    /// <summary>The inputs in the order of the links, each unreliable vertex just before its first link.</summary>
    public static int[] InputOrder(Network network, int[] links)
    {
        var inputsOf = Enumerable
            .Range(0, network.UnreliableVertices.Count)
            .ToLookup(index => network.UnreliableVertices[index], index => network.Links.Count + index);
        return
        [
            .. links
                .SelectMany(link =>
                    inputsOf[network.Links[link].From].Concat(inputsOf[network.Links[link].To]).Append(link)
                )
                .Concat(inputsOf.SelectMany(inputs => inputs))
                .Distinct(),
        ];
    }

    /// <summary>The decisions in order; null if the frontier would grow wider than <paramref name="widest"/>.</summary>
    public static Decision[]? Of(Network network, int[] links, int widest)
    {
        var inputs = InputOrder(network, links);
        var ends = Array.ConvertAll(inputs, input =>
            input < network.Links.Count
                ? network.Links[input]
                : new NetworkLink(network.UnreliableVertices[input - network.Links.Count], -1, false)
        );
        var last = new int[network.VertexCount];
        for (var step = 0; step < ends.Length; step++)
        {
            last[ends[step].From] = last[ends[step].To < 0 ? ends[step].From : ends[step].To] = step;
        }

        var (decisions, frontier) = (new Decision[inputs.Length], new List<int>());
        for (var step = 0; step < ends.Length && frontier.Count <= widest - 2; step++)
        {
            var ((from, to, isDirected), before) = (ends[step], frontier.Count);
            frontier.AddRange(((int[])[from, to]).Where(vertex => vertex >= 0).Except(frontier).ToArray());
            int[] closing =
            [
                .. Enumerable.Range(0, frontier.Count).Where(place => last[frontier[place]] == step).Reverse(),
            ];
            decisions[step] = new(
                inputs[step],
                [.. frontier],
                frontier.Count - before,
                frontier.IndexOf(from),
                frontier.IndexOf(to),
                isDirected,
                closing
            );
            Array.ForEach(closing, frontier.RemoveAt);
        }

        return Array.IndexOf(decisions, null) < 0 ? decisions : null;
    }
}

/// <summary>What a sweep has to remember about the decisions so far, as a tuple of integers that starts empty.</summary>
internal interface IFrontier
{
    /// <summary>The widest frontier that a state can describe.</summary>
    int Widest { get; }

    /// <summary>Is told of each decision in turn, with the values that its input can take.</summary>
    void Begin(Decision decision, int[] values);

    /// <summary>The gate's value if this settles it, as the last decision must; otherwise -1 and the next state, valid until the next call.</summary>
    int Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next);
}
