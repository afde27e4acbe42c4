using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Networks;

/// <summary>Turns a network gate into terms. What plain logic can say of it is said so, and only the rest is left to sweep.</summary>
internal static class NetworkLowering
{
    /// <summary>The inputs are Boolean literals.</summary>
    public static int Connected(LogicGraph graph, Network network, int[] inputs)
    {
        if (network.Terminals.Count == 0)
        {
            return Literal.True;
        }

        var whole = Whole(network, inputs);
        if (CutVertices.Split(network.VertexCount, whole, graph.Budget) is not { } sections)
        {
            return Literal.False;
        }

        // A terminal has to work, and so does a cut vertex between two. Within the sections it then cannot fail.
        var vertexInputs = VertexInputs(graph, network, inputs);
        var needs = TakeInputs(vertexInputs, whole.Terminals.Concat(sections.SelectMany(section => section.Terminals)));
        foreach (var section in sections)
        {
            var reduced = SeriesParallel.Reduce(graph, section, vertexInputs, isFlow: false);
            needs.Add(ConnectedWithin(graph, reduced, vertexInputs));
        }

        return graph.And(needs);
    }

    public static int MaxFlow(LogicGraph graph, Network network, int[] inputs)
    {
        var capacities = inputs.Take(network.Links.Count);
        var isRegular =
            network.Terminals[0] != network.Terminals[1]
            && capacities.All(capacity => graph.BoundsOf(capacity).Min >= 0)
            && inputs.Skip(network.Links.Count).All(graph.IsBoolean);
        if (!isRegular)
        {
            return SweptFlow(graph, network, inputs);
        }

        var whole = Whole(network, inputs) with { Terminals = [network.Terminals[0], network.Terminals[1]] };
        if (CutVertices.Split(network.VertexCount, whole, graph.Budget) is not { } sections)
        {
            return Literal.False;
        }

        // The sections stay in one sweep, where a weak one spares telling apart the great flows of the others.
        var onTheWay = whole with { Arcs = [.. sections.SelectMany(section => section.Arcs)] };
        var vertexInputs = VertexInputs(graph, network, inputs);
        var reduced = SeriesParallel.Reduce(graph, onTheWay, vertexInputs, isFlow: true);
        var (core, coreInputs) = Renumbered(reduced, vertexInputs);
        return SweptFlow(graph, core, coreInputs);
    }

    private static Section Whole(Network network, int[] inputs)
    {
        var arcs = network.Links.Select((link, index) => new Arc(link.From, link.To, link.Directed, inputs[index]));
        return new([.. arcs.Where(arc => arc.Input != Literal.False)], [.. network.Terminals.Distinct()]);
    }

    /// <summary>For each vertex, the literal that says whether it works.</summary>
    private static int[] VertexInputs(LogicGraph graph, Network network, int[] inputs)
    {
        var literals = new int[network.VertexCount];
        literals.AsSpan().Fill(Literal.True);
        for (var index = 0; index < network.UnreliableVertices.Count; index++)
        {
            var vertex = network.UnreliableVertices[index];
            literals[vertex] = graph.And(literals[vertex], inputs[network.Links.Count + index]);
        }

        return literals;
    }

    /// <summary>Returns the literals of some vertices, and leaves those vertices unable to fail.</summary>
    private static List<int> TakeInputs(int[] vertexInputs, IEnumerable<int> vertices)
    {
        var taken = new List<int>();
        foreach (var vertex in vertices)
        {
            taken.Add(vertexInputs[vertex]);
            vertexInputs[vertex] = Literal.True;
        }

        return taken;
    }

    private static int ConnectedWithin(LogicGraph graph, Section section, int[] vertexInputs)
    {
        var (network, inputs) = Renumbered(section, vertexInputs);
        if (network.VertexCount > 2)
        {
            return Swept(graph, TermKind.Connected, network, inputs, LogicTerms.Boolean);
        }

        var source = section.Terminals[0];
        return graph.Or(section.Arcs.Where(arc => arc.CanLeave(source)).Select(arc => arc.Input));
    }

    /// <summary>A section as a network of its own, with the inputs in the order that a network gate takes them.</summary>
    private static (Network Network, int[] Inputs) Renumbered(Section section, int[] vertexInputs)
    {
        var ends = section.Arcs.SelectMany(arc => (int[])[arc.From, arc.To]);
        int[] vertices = [.. ends.Concat(section.Terminals).Distinct().OrderBy(vertex => vertex)];
        int NumberOf(int vertex) => Array.BinarySearch(vertices, vertex);

        var unreliable = Array.FindAll(vertices, vertex => vertexInputs[vertex] != Literal.True);
        var links = section.Arcs.Select(arc => new NetworkLink(NumberOf(arc.From), NumberOf(arc.To), arc.Directed));
        var network = new Network(
            vertices.Length,
            links.ToEquatable(),
            unreliable.Select(NumberOf).ToEquatable(),
            section.Terminals.Select(NumberOf).ToEquatable()
        );
        var linkInputs = section.Arcs.Select(arc => arc.Input);
        return (network, [.. linkInputs, .. unreliable.Select(vertex => vertexInputs[vertex])]);
    }

    private static int SweptFlow(LogicGraph graph, Network network, int[] inputs)
    {
        // No more can flow than the links at the source, or those at the sink, can carry.
        var mostFlow = Math.Min(CapacityAt(network.Terminals[0]), CapacityAt(network.Terminals[1]));
        var bounds = new Interval(0, Math.Min(int.MaxValue, mostFlow));
        return Swept(graph, TermKind.MaxFlow, network, inputs, bounds);

        long CapacityAt(int vertex) =>
            Enumerable
                .Range(0, network.Links.Count)
                .Where(link => network.Links[link].From == vertex || network.Links[link].To == vertex)
                .Sum(link => Math.Max(0, graph.BoundsOf(inputs[link]).Max));
    }

    /// <summary>Lists the inputs in the order of a narrow sweep, so that a walk over the term finds that order.</summary>
    private static int Swept(LogicGraph graph, TermKind kind, Network network, int[] inputs, Interval bounds)
    {
        var order = LinkSweep.InputOrder(network, LinkOrder.Choose(network, graph.Budget));
        var orderedInputs = Array.ConvertAll(order, position => inputs[position]);
        var positions = Array.ConvertAll(order, position => (long)position);
        return graph.Add(kind, orderedInputs, positions, bounds, network);
    }
}
