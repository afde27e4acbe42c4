using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Networks;

/// <summary>Lays out the decisions of a frontier-based construction.</summary>
internal static class LinkSweep
{
    /// <summary>The inputs in the order of the links, each unreliable vertex just before its first link.</summary>
    public static int[] InputOrder(Network network, int[] links)
    {
        var inputsOfVertex = Enumerable
            .Range(0, network.UnreliableVertices.Count)
            .ToLookup(index => network.UnreliableVertices[index], index => network.Links.Count + index);

        // All the vertices follow once more, for the sake of those that have no link.
        var allVertexInputs = inputsOfVertex.SelectMany(inputs => inputs);
        return [.. links.SelectMany(EndsThenLink).Concat(allVertexInputs).Distinct()];

        IEnumerable<int> EndsThenLink(int link) =>
            inputsOfVertex[network.Links[link].From].Concat(inputsOfVertex[network.Links[link].To]).Append(link);
    }

    /// <summary>The decisions in order; null if the frontier might grow wider than <paramref name="widest"/>.</summary>
    public static Decision[]? Of(Network network, int[] links, int widest)
    {
        var inputs = InputOrder(network, links);
        var ends = Array.ConvertAll(inputs, input => EndsOf(network, input));
        var lastStep = new int[network.VertexCount];
        for (var step = 0; step < ends.Length; step++)
        {
            lastStep[ends[step].From] = step;
            lastStep[ends[step].To] = step;
        }

        var decisions = new Decision[inputs.Length];
        var frontier = new List<int>();
        for (var step = 0; step < ends.Length; step++)
        {
            // A decision may open two vertices.
            if (frontier.Count + 2 > widest)
            {
                return null;
            }

            var (from, to, isDirected) = ends[step];
            var firstOpening = frontier.Count;
            var fromPlace = Open(frontier, from);
            var toPlace = Open(frontier, to);
            var places = Enumerable.Range(0, frontier.Count);
            int[] closing = [.. places.Where(place => lastStep[frontier[place]] == step).Reverse()];
            var isVertex = inputs[step] >= network.Links.Count;
            decisions[step] = new(
                inputs[step],
                isVertex,
                [.. frontier],
                firstOpening,
                fromPlace,
                toPlace,
                isDirected,
                closing
            );
            Array.ForEach(closing, frontier.RemoveAt);
        }

        return decisions;
    }

    /// <summary>The vertices that an input touches. An unreliable vertex is treated as a loop on itself.</summary>
    private static NetworkLink EndsOf(Network network, int input)
    {
        if (input < network.Links.Count)
        {
            return network.Links[input];
        }

        var vertex = network.UnreliableVertices[input - network.Links.Count];
        return new(vertex, vertex, Directed: false);
    }

    /// <summary>The place of a vertex in the frontier, which it joins if it is not there yet.</summary>
    private static int Open(List<int> frontier, int vertex)
    {
        if (!frontier.Contains(vertex))
        {
            frontier.Add(vertex);
        }

        return frontier.IndexOf(vertex);
    }
}
