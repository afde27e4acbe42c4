using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;

namespace Reliability.Tests.Compiling;

/// <summary>Computes a definition gate by gate, straight from what <see cref="GateKind"/> says.</summary>
internal static class GateOracle
{
    public static int ValueAt(StructureDefinition definition, int[] states)
    {
        var values = new int[definition.Root + 1];
        for (var index = 0; index < values.Length; index++)
        {
            var gate = definition.Gates[index];
            values[index] = ValueOf(gate, [.. gate.Inputs.Select(input => values[input])], states);
        }

        return values[^1];
    }

    private static int ValueOf(Gate gate, int[] x, int[] states) =>
        gate.Kind switch
        {
            GateKind.Constant => (int)gate.Numbers[0],
            GateKind.Variable => states[gate.Numbers[0]],
            GateKind.Not => 1 - x[0],
            GateKind.Min => x.Min(),
            GateKind.Max => x.Max(),
            GateKind.Parity => x.Sum() % 2,
            GateKind.Count => Within(gate, x.Sum()),
            GateKind.KthLargest => x.OrderDescending().ElementAt((int)gate.Numbers[0] - 1),
            GateKind.Threshold => Within(gate, x.Select((value, i) => value * gate.Numbers[i + 2]).Sum()),
            GateKind.Sum => x.Aggregate((a, b) => unchecked(a + b)),
            GateKind.Subtract => unchecked(x[0] - x[1]),
            GateKind.Multiply => unchecked(x[0] * x[1]),
            GateKind.BitAnd => x[0] & x[1],
            GateKind.BitOr => x[0] | x[1],
            GateKind.BitXor => x[0] ^ x[1],
            GateKind.Equal => x[0] == x[1] ? 1 : 0,
            GateKind.Less => x[0] < x[1] ? 1 : 0,
            GateKind.If => x[0] == 1 ? x[1] : x[2],
            GateKind.Table => (int)
                gate.Numbers[
                    x.Length
                        + x.Index().Aggregate(0, (cell, input) => (cell * (int)gate.Numbers[input.Index]) + input.Item)
                ],
            GateKind.Connected => Connected(gate.Network!, x) ? 1 : 0,
            GateKind.MaxFlow => MaxFlow(gate.Network!, x),
            _ => throw new ArgumentOutOfRangeException(nameof(gate)),
        };

    private static int Within(Gate gate, long sum) => sum >= gate.Numbers[0] && sum <= gate.Numbers[1] ? 1 : 0;

    private static bool Connected(Network network, int[] x)
    {
        var from = Search(Capacities(network, x), network.Terminals[0]);
        return network.Terminals.All(terminal => from[terminal] >= 0 && Works(network, x, terminal));
    }

    /// <summary>By augmenting paths, one unit at a time.</summary>
    private static int MaxFlow(Network network, int[] x)
    {
        var (left, source, sink, flow) = (Capacities(network, x), network.Terminals[0], network.Terminals[1], 0);
        for (; Search(left, source) is var from && from[sink] >= 0; flow++)
        {
            for (var vertex = sink; vertex != source; vertex = from[vertex])
            {
                left[from[vertex], vertex]--;
                left[vertex, from[vertex]]++;
            }
        }

        return flow;
    }

    private static bool Works(Network network, int[] x, int vertex) =>
        network
            .UnreliableVertices.Index()
            .All(entry => entry.Item != vertex || x[network.Links.Count + entry.Index] != 0);

    private static int[,] Capacities(Network network, int[] x)
    {
        var capacities = new int[network.VertexCount, network.VertexCount];
        foreach (
            var (index, link) in network
                .Links.Index()
                .Where(entry => Works(network, x, entry.Item.From) && Works(network, x, entry.Item.To))
        )
        {
            capacities[link.From, link.To] += Math.Max(0, x[index]);
            capacities[link.To, link.From] += link.Directed ? 0 : Math.Max(0, x[index]);
        }

        return capacities;
    }

    /// <summary>The vertex from which each is first reached, or -1.</summary>
    private static int[] Search(int[,] capacities, int source)
    {
        var from = Enumerable.Repeat(-1, capacities.GetLength(0)).ToArray();
        from[source] = source;
        var pending = new Queue<int>([source]);
        while (pending.TryDequeue(out var vertex))
        {
            foreach (
                var next in Enumerable
                    .Range(0, from.Length)
                    .Where(next => from[next] < 0 && capacities[vertex, next] > 0)
            )
            {
                from[next] = vertex;
                pending.Enqueue(next);
            }
        }

        return from;
    }
}
