using Reliability.Generators.Compiling.Building;
using Reliability.Tables;

namespace Reliability.Generators.Compiling;

/// <summary>Collects finished modules, children first, and lays out those that the root depends on.</summary>
internal sealed class ModuleTree(int[] variableStates)
{
    private readonly List<Module> _modules = [];

    public int NodeCount { get; private set; }

    /// <summary>Adds a module below the root. One with two states is turned so that it is 1 when all its variables are at their best.</summary>
    public Leaf Add(ModuleCircuit circuit, ModuleDiagram built)
    {
        var best = BestState(circuit, built);
        if (built.Values is [var low, var high] && best == 0)
        {
            (built, best) = (new(built.Diagram.WithTerminalsSwapped(), built.Order, [high, low]), 1);
        }

        Append(circuit, built);
        return new(variableStates.Length + _modules.Count - 1, built.Values, best, circuit.Leaves.Aggregate(Leaf.Unpinned, (rank, leaf) => Math.Min(rank, leaf.Rank)));
    }

    public CompiledStructure Finish(ModuleCircuit circuit, ModuleDiagram built, bool isBoolean)
    {
        if (isBoolean && built.Values is [var value])
        {
            return new(variableStates, [new Module(2, [], [], [], [], [value])], [0, 1]);
        }

        Append(circuit, built);
        var isNeeded = new bool[variableStates.Length + _modules.Count];
        isNeeded[isNeeded.Length - 1] = true;
        for (var index = _modules.Count - 1; index >= 0; index--)
        {
            foreach (var input in isNeeded[variableStates.Length + index] ? _modules[index].Inputs : [])
            {
                isNeeded[input] = true;
            }
        }

        var (numbers, kept) = (Enumerable.Range(0, isNeeded.Length).ToArray(), new List<Module>());
        for (var index = 0; index < _modules.Count; index++)
        {
            if (isNeeded[variableStates.Length + index])
            {
                var inputs = _modules[index].Inputs;
                Array.ConvertAll(inputs, input => numbers[input]).CopyTo(inputs, 0);
                numbers[variableStates.Length + index] = variableStates.Length + kept.Count;
                kept.Add(_modules[index]);
            }
        }

        return new(variableStates, [.. kept], built.Values);
    }

    private static int BestState(ModuleCircuit circuit, ModuleDiagram built)
    {
        var diagram = built.Diagram;
        int[] nodes = [.. diagram.Roots];
        var (firstNode, firstEdge) = (diagram.Values.Length + diagram.NodeCount, diagram.Edges.Length);
        for (var level = 0; level < built.Order.Length; level++)
        {
            firstNode -= diagram.Counts[level];
            firstEdge -= diagram.Counts[level] * diagram.Domains[level];
            for (var i = 0; i < nodes.Length; i++)
            {
                if (nodes[i] >= firstNode)
                {
                    nodes[i] = diagram.Edges[firstEdge + ((nodes[i] - firstNode) * diagram.Domains[level]) + circuit.Leaves[built.Order[level]].BestState];
                }
            }
        }

        return nodes.Sum();
    }

    private void Append(ModuleCircuit circuit, ModuleDiagram built)
    {
        var diagram = built.Diagram;
        int[] levels = [.. Enumerable.Range(0, built.Order.Length).Where(level => diagram.Counts[level] > 0)];
        NodeCount += diagram.NodeCount;
        _modules.Add(new(
            built.Values.Length,
            Array.ConvertAll(levels, level => circuit.Leaves[built.Order[level]].Input),
            Array.ConvertAll(levels, level => diagram.Domains[level]),
            Array.ConvertAll(levels, level => diagram.Counts[level]),
            diagram.Edges,
            diagram.Roots));
    }
}
