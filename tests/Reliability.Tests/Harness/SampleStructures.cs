using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Testing;

/// <summary>Structures of any size, for tests and benchmarks.</summary>
internal static class SampleStructures
{
    public static StructureDefinition Define(this GateBuilder gates, int root) =>
        new(
            gates.VariableStates.ToEquatable(),
            gates.Gates.ToEquatable(),
            root,
            gates.BoundsOf(root) is { Min: >= 0, Max: <= 1 }
        );

    public static int[] NewVariables(this GateBuilder gates, int count, int states = 2) =>
        [.. Enumerable.Range(0, count).Select(_ => gates.NewVariable(states))];

    /// <summary>A random tree of two-input minima and maxima.</summary>
    public static StructureDefinition SeriesParallel(int components, int states = 2)
    {
        var (gates, random) = (new GateBuilder(), new Random(components));
        var parts = gates.NewVariables(components, states);
        for (var count = components; count > 1; count--)
        {
            var other = random.Next(count - 1);
            parts[other] = gates.Add(random.Next(2) == 0 ? GateKind.Min : GateKind.Max, parts[other], parts[count - 1]);
        }

        return gates.Define(parts[0]);
    }

    /// <summary>Each gate reads the one before and a new component; with sharing, also the previous gate's component, which leaves no modules.</summary>
    public static StructureDefinition Chain(int length, bool shares)
    {
        var gates = new GateBuilder();
        var variables = gates.NewVariables(length + 1);
        var last = variables[0];
        for (var i = 1; i <= length; i++)
        {
            var own = shares ? gates.Add(GateKind.Parity, variables[i - 1], variables[i]) : variables[i];
            last = i % 2 == 0 ? gates.And(last, own) : gates.Or(last, own);
        }

        return gates.Define(last);
    }

    /// <summary><c>a || b || …</c>, or <c>a + b + … >= least</c>, as the two-input gates that C# would parse.</summary>
    public static StructureDefinition Expression(int terms, int? least = null)
    {
        var gates = new GateBuilder();
        var all = gates
            .NewVariables(terms)
            .Aggregate((left, right) => gates.Add(least is null ? GateKind.Max : GateKind.Sum, left, right));
        return gates.Define(
            least is null ? all : gates.Not(gates.Add(GateKind.Less, all, gates.Constant(least.Value)))
        );
    }

    public static StructureDefinition KOutOfN(int k, int n)
    {
        var gates = new GateBuilder();
        return gates.Define(gates.Add(new Gate(GateKind.Count, new(gates.NewVariables(n)), [k, n])));
    }

    /// <summary>A grid between opposite corners or all vertices, with its links and vertices shuffled.</summary>
    public static StructureDefinition Grid(
        int rows,
        int columns,
        bool allVertices = false,
        int seed = 1,
        GateKind kind = GateKind.Connected,
        int states = 2
    )
    {
        var random = new Random(seed);
        int[] names = [.. Enumerable.Range(0, rows * columns).OrderBy(_ => random.Next())];
        var across = Enumerable
            .Range(0, names.Length)
            .Where(at => at % columns > 0)
            .Select(at => new NetworkLink(names[at - 1], names[at], false));
        var down = Enumerable
            .Range(columns, names.Length - columns)
            .Select(at => new NetworkLink(names[at - columns], names[at], false));
        var links = across.Concat(down).OrderBy(_ => random.Next()).ToEquatable();
        return Of(new(names.Length, links, [], allVertices ? new(names) : [names[0], names[^1]]), kind, states);
    }

    /// <summary>A network whose every link and unreliable vertex is a component of its own.</summary>
    public static StructureDefinition Of(Network network, GateKind kind = GateKind.Connected, int states = 2)
    {
        var gates = new GateBuilder();
        return gates.Define(
            gates.Add(
                new Gate(
                    kind,
                    [
                        .. gates.NewVariables(network.Links.Count, states),
                        .. gates.NewVariables(network.UnreliableVertices.Count),
                    ],
                    [],
                    network
                )
            )
        );
    }
}
