using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>
/// Diagrams apart from any table: terminals by ascending value, then inner nodes from the last level to the first.
/// </summary>
internal sealed class FlatDiagram(int[] domains, int[] values, int[] counts, int[] edges, int[] roots)
{
    public int[] Domains { get; } = domains;

    /// <summary>The value of each terminal.</summary>
    public int[] Values { get; } = values;

    /// <summary>How many nodes each level has.</summary>
    public int[] Counts { get; } = counts;

    /// <summary>The children of every inner node, in node order.</summary>
    public int[] Edges { get; } = edges;

    public int[] Roots { get; } = roots;

    /// <summary>Inner nodes.</summary>
    public int NodeCount { get; } = counts.Sum();

    /// <summary>
    /// Copies what the roots reach. The numbering depends only on the functions and the order, not on how they were
    /// built.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static FlatDiagram Of<TSource>(TSource source, int[] domains, int[] roots, StepBudget budget)
        where TSource : struct, INodeSource
    {
        // Until a node is numbered, its entry here says only whether it has been reached.
        const int Unreached = 0;
        const int Reached = 1;
        var numbers = new int[source.Capacity];
        var inner = new List<int>();
        var terminals = new List<int>();
        var counts = new int[domains.Length];

        // Breadth first from the roots: an order that the source's own numbers have no part in.
        Array.ForEach(roots, Reach);
        for (var i = 0; i < inner.Count; i++)
        {
            budget.Poll(i);
            var level = source.Level(inner[i]);
            counts[level]++;
            for (var state = 0; state < domains[level]; state++)
            {
                Reach(source.Child(inner[i], state));
            }
        }

        terminals.Sort((a, b) => source.Value(a).CompareTo(source.Value(b)));
        for (var i = 0; i < terminals.Count; i++)
        {
            numbers[terminals[i]] = i;
        }

        // Within a level, nodes keep the order in which they were reached.
        var (nextNode, nextEdge) = LevelStarts(domains, counts, terminals.Count);
        for (var i = 0; i < inner.Count; i++)
        {
            budget.Poll(i);
            numbers[inner[i]] = nextNode[source.Level(inner[i])]++;
        }

        // The top level's edges come last.
        var edgeCount = domains.Length == 0 ? 0 : nextEdge[0] + (counts[0] * domains[0]);
        var edges = new int[edgeCount];
        for (var i = 0; i < inner.Count; i++)
        {
            budget.Poll(i);
            var level = source.Level(inner[i]);
            for (var state = 0; state < domains[level]; state++)
            {
                edges[nextEdge[level]++] = numbers[source.Child(inner[i], state)];
            }
        }

        return new(
            domains,
            [.. terminals.Select(terminal => source.Value(terminal))],
            counts,
            edges,
            Array.ConvertAll(roots, root => numbers[root])
        );

        void Reach(int node)
        {
            if (numbers[node] == Unreached)
            {
                numbers[node] = Reached;
                var list = source.Level(node) == NodeTable.TerminalLevel ? terminals : inner;
                list.Add(node);
            }
        }
    }

    public static FlatDiagram Of(Engine engine, params int[] roots) =>
        Of(new TableSource(engine.Table), engine.Table.Domains, roots, engine.Budget);

    /// <summary>The number of each level's first node, and the index of its first edge.</summary>
    [MethodImpl(Jit.Hot)]
    public static (int[] Nodes, int[] Edges) LevelStarts(int[] domains, int[] counts, int terminalCount)
    {
        var firstNodes = new int[domains.Length];
        var firstEdges = new int[domains.Length];
        var node = terminalCount;
        var edge = 0;
        for (var level = domains.Length - 1; level >= 0; level--)
        {
            firstNodes[level] = node;
            firstEdges[level] = edge;
            node += counts[level];
            edge += counts[level] * domains[level];
        }

        return (firstNodes, firstEdges);
    }

    /// <summary>The diagrams with their two terminals exchanged.</summary>
    public FlatDiagram WithTerminalsSwapped() =>
        new(Domains, Values, Counts, Array.ConvertAll(Edges, Swapped), Array.ConvertAll(Roots, Swapped));

    /// <summary>Makes the diagrams in an engine with the same domains, and returns their roots.</summary>
    [MethodImpl(Jit.Hot)]
    public int[] CopyTo(Engine engine)
    {
        // Children come before their parents, so one pass finds every child already copied.
        var copies = new int[Values.Length + NodeCount];
        using var held = engine.Hold(copies);
        var node = 0;
        var edge = 0;
        foreach (var value in Values)
        {
            copies[node++] = engine.Table.Terminal(value);
        }

        for (var level = Domains.Length - 1; level >= 0; level--)
        {
            var children = new int[Domains[level]];
            for (var i = 0; i < Counts[level]; i++)
            {
                engine.Budget.Poll(node);
                for (var state = 0; state < children.Length; state++)
                {
                    children[state] = copies[Edges[edge++]];
                }

                copies[node++] = engine.Table.Make(level, children);
            }
        }

        return Array.ConvertAll(Roots, root => copies[root]);
    }

    private static int Swapped(int node) => node < 2 ? 1 - node : node;

    private readonly struct TableSource(NodeTable table) : INodeSource
    {
        public int Capacity => table.End;

        public int Level(int node) => table.Level(node);

        public int Value(int terminal) => table.Value(terminal);

        public int Child(int node, int state) => table.Child(node, state);
    }
}

/// <summary>Nodes that can be copied into a <see cref="FlatDiagram"/>.</summary>
internal interface INodeSource
{
    /// <summary>Every node's number is below this.</summary>
    int Capacity { get; }

    int Level(int node);

    int Value(int terminal);

    int Child(int node, int state);
}
