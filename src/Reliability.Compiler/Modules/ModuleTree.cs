using Reliability.Compiler.Construction;
using Reliability.Core.Structure;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>Collects finished modules, children first, and lays out those that the root depends on.</summary>
internal sealed class ModuleTree(int[] variableStates, int maxNodes, StepBudget budget)
{
    /// <summary>Each module's diagram, and the leaf at each of its levels.</summary>
    private readonly List<(FlatDiagram Diagram, Leaf[] Leaves, int States)> _modules = [];

    /// <summary>How many more nodes may be alive.</summary>
    public int Room { get; private set; } = maxNodes;

    /// <summary>Adds a module below the root. One with two states is turned so that it is 1 when all its variables are at their best.</summary>
    public Leaf Add(ModuleLogic circuit, ModuleDiagram built)
    {
        var best = BestState(circuit, built);
        if (built.Values is [var low, var high] && best == 0)
        {
            (built, best) = (new(built.Diagram.WithTerminalsSwapped(), built.Order, [high, low]), 1);
        }

        Append(circuit, built);
        var (rank, mentions) = (Leaf.Unpinned, 0);
        foreach (var leaf in circuit.Leaves)
        {
            (rank, mentions) = (Math.Min(rank, leaf.Rank), Math.Max(mentions, leaf.Mentions));
        }

        return new(variableStates.Length + _modules.Count - 1, built.Values, best, rank, mentions);
    }

    /// <exception cref="Reliability.Diagrams.DiagramLimitException">The steps or the nodes ran out.</exception>
    public CompiledStructure Finish(ModuleLogic circuit, ModuleDiagram built, bool isBoolean)
    {
        if (isBoolean && built.Values is [var value])
        {
            return new(variableStates, [new Module(2, [], [], [], [], [value])], [0, 1]);
        }

        Append(circuit, built);
        var isNeeded = new bool[_modules.Count];
        isNeeded[isNeeded.Length - 1] = true;
        for (var index = _modules.Count - 1; index >= 0; index--)
        {
            if (isNeeded[index])
            {
                KeepChildren(index, isNeeded);
            }
        }

        var (numbers, kept) = (
            Enumerable.Range(0, variableStates.Length + _modules.Count).ToArray(),
            new List<Module>()
        );
        for (var index = 0; index < _modules.Count; index++)
        {
            budget.Record(1);
            if (!isNeeded[index])
            {
                continue;
            }

            var module = LaidOut(index, numbers);
            var passesOn = module is { Inputs: [var only], Edges: [0, 1] } && only >= variableStates.Length;
            numbers[variableStates.Length + index] = passesOn ? module.Inputs[0] : variableStates.Length + kept.Count;
            if (!passesOn)
            {
                kept.Add(module);
            }
        }

        return new(variableStates, [.. kept], built.Values);
    }

    private static int BestState(ModuleLogic circuit, ModuleDiagram built)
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
                    nodes[i] = diagram.Edges[
                        firstEdge
                            + ((nodes[i] - firstNode) * diagram.Domains[level])
                            + circuit.Leaves[built.Order[level]].BestState
                    ];
                }
            }
        }

        return nodes.Sum();
    }

    private void Append(ModuleLogic circuit, ModuleDiagram built)
    {
        Room -= built.Diagram.NodeCount;
        _modules.Add((built.Diagram, Array.ConvertAll(built.Order, leaf => circuit.Leaves[leaf]), built.Values.Length));
    }

    /// <summary>Merges the states of each child that this module does not tell apart, so that whatever a module reads matters to the system.</summary>
    private void KeepChildren(int index, bool[] isNeeded)
    {
        var (diagram, leaves, states) = _modules[index];
        var classes = new int[]?[leaves.Length];
        for (
            int level = leaves.Length - 1, firstEdge = 0;
            level >= 0;
            firstEdge += diagram.Counts[level] * diagram.Domains[level], level--
        )
        {
            var child = leaves[level].Input - variableStates.Length;
            if (child < 0 || diagram.Counts[level] == 0)
            {
                continue;
            }

            isNeeded[child] = true;
            if (
                (classes[level] = StateClasses.Of(diagram, level, firstEdge, leaves[level].BestState, budget)) is
                { } merged
            )
            {
                var (old, below, _) = _modules[child];
                _modules[child] = (
                    StateClasses.Classified(old, merged, Room + old.NodeCount, budget),
                    below,
                    merged.Max() + 1
                );
                Room += old.NodeCount - _modules[child].Diagram.NodeCount;
            }
        }

        _modules[index] = (StateClasses.Narrowed(diagram, classes), leaves, states);
    }

    private Module LaidOut(int index, int[] numbers)
    {
        var (diagram, leaves, states) = _modules[index];
        int[] levels = [.. Enumerable.Range(0, leaves.Length).Where(level => diagram.Counts[level] > 0)];
        return new(
            states,
            Array.ConvertAll(levels, level => numbers[leaves[level].Input]),
            Array.ConvertAll(levels, level => diagram.Domains[level]),
            Array.ConvertAll(levels, level => diagram.Counts[level]),
            diagram.Edges,
            diagram.Roots
        );
    }
}
