using Reliability.Compiler.Construction;
using Reliability.Core.Structure;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>Collects finished modules, children first, and lays out those that the root depends on.</summary>
internal sealed class ModuleTree(int[] variableStates, int maxNodes, StepBudget budget)
{
    private readonly List<FinishedModule> _modules = [];

    /// <summary>How many more nodes may be alive.</summary>
    public int Room { get; private set; } = maxNodes;

    public int Count => _modules.Count;

    public IEnumerable<int> NodeCounts => _modules.Select(module => module.Diagram.NodeCount);

    /// <summary>A tree of the same modules, which can be finished with another root.</summary>
    public ModuleTree Copy()
    {
        var copy = new ModuleTree(variableStates, Room, budget);
        copy._modules.AddRange(_modules);
        return copy;
    }

    /// <summary>Adds a module below the root, and returns the leaf that stands for it.</summary>
    public Leaf Add(ModuleLogic module, ModuleDiagram built)
    {
        // A module with two states is turned so that, like a component, it is 1 when all its variables are at their best.
        var bestState = BestState(module, built);
        if (built.Values is [var low, var high] && bestState == 0)
        {
            built = new(built.Diagram.WithTerminalsSwapped(), built.Order, [high, low]);
            bestState = 1;
        }

        var input = variableStates.Length + _modules.Count;
        Append(module, built);
        var rank = Leaf.Unpinned;
        var mentions = 0;
        foreach (var leaf in module.Leaves)
        {
            rank = Math.Min(rank, leaf.Rank);
            mentions = Math.Max(mentions, leaf.Mentions);
        }

        return new(input, built.Values, bestState, rank, mentions);
    }

    /// <summary>Adds the root module, and lays out the structure.</summary>
    /// <exception cref="Reliability.Diagrams.DiagramLimitException">The steps or the nodes ran out.</exception>
    public CompiledStructure Finish(ModuleLogic root, ModuleDiagram built, bool isBoolean)
    {
        // A Boolean system has both states even if only one can occur.
        if (isBoolean && built.Values is [var value])
        {
            return new(variableStates, [new Module(2, [], [], [], [], [value])], [0, 1]);
        }

        Append(root, built);

        // Parents first, because merging a child's states may in turn make some of its own children irrelevant.
        var isNeeded = new bool[_modules.Count];
        isNeeded[isNeeded.Length - 1] = true;
        for (var index = _modules.Count - 1; index >= 0; index--)
        {
            if (isNeeded[index])
            {
                KeepChildren(index, isNeeded);
            }
        }

        return new(variableStates, [.. LayOut(isNeeded)], built.Values);
    }

    /// <summary>The module's state when every leaf is in its best.</summary>
    private static int BestState(ModuleLogic module, ModuleDiagram built)
    {
        // Follows all the roots down together. The top level's nodes and edges are stored last.
        var diagram = built.Diagram;
        int[] nodes = [.. diagram.Roots];
        var firstNode = diagram.Values.Length + diagram.NodeCount;
        var firstEdge = diagram.Edges.Length;
        for (var level = 0; level < built.Order.Length; level++)
        {
            var domain = diagram.Domains[level];
            var state = module.Leaves[built.Order[level]].BestState;
            firstNode -= diagram.Counts[level];
            firstEdge -= diagram.Counts[level] * domain;
            for (var i = 0; i < nodes.Length; i++)
            {
                var isAtLevel = nodes[i] >= firstNode;
                if (isAtLevel)
                {
                    nodes[i] = diagram.Edges[firstEdge + ((nodes[i] - firstNode) * domain) + state];
                }
            }
        }

        // A single root ends at the state's terminal. Of one root a level, as many end at 1 as the state is high.
        return nodes.Sum();
    }

    private void Append(ModuleLogic module, ModuleDiagram built)
    {
        Room -= built.Diagram.NodeCount;
        var leaves = Array.ConvertAll(built.Order, leaf => module.Leaves[leaf]);
        _modules.Add(new(built.Diagram, leaves, built.Values.Length));
    }

    private bool IsModule(int input) => input >= variableStates.Length;

    /// <summary>
    /// Marks the children that a module reads, and merges those of their states that it does not tell apart. Then whatever
    /// a module reads matters to the system.
    /// </summary>
    private void KeepChildren(int index, bool[] isNeeded)
    {
        var (diagram, leaves, _) = _modules[index];
        var classesByLevel = new int[]?[leaves.Length];
        var firstEdge = 0;
        for (var level = leaves.Length - 1; level >= 0; level--)
        {
            var leaf = leaves[level];
            if (IsModule(leaf.Input) && diagram.Counts[level] > 0)
            {
                var child = leaf.Input - variableStates.Length;
                isNeeded[child] = true;
                if (StateClasses.Of(diagram, level, firstEdge, leaf.BestState, budget) is { } classes)
                {
                    classesByLevel[level] = classes;
                    MergeStates(child, classes);
                }
            }

            firstEdge += diagram.Counts[level] * diagram.Domains[level];
        }

        _modules[index] = _modules[index] with { Diagram = StateClasses.Narrowed(diagram, classesByLevel) };
    }

    private void MergeStates(int index, int[] classes)
    {
        // The new diagram replaces the old one, so it may use that one's room.
        var (old, leaves, _) = _modules[index];
        var merged = StateClasses.Classified(old, classes, Room + old.NodeCount, budget);
        _modules[index] = new(merged, leaves, States: classes.Max() + 1);
        Room += old.NodeCount - merged.NodeCount;
    }

    private List<Module> LayOut(bool[] isNeeded)
    {
        // Variables keep their numbers. Modules get new ones, because some are dropped.
        int[] numbers = [.. Enumerable.Range(0, variableStates.Length + _modules.Count)];
        var kept = new List<Module>();
        for (var index = 0; index < _modules.Count; index++)
        {
            budget.Record(1);
            if (!isNeeded[index])
            {
                continue;
            }

            var module = _modules[index].ToModule(numbers);
            if (module is { Inputs: [var only], Edges: [0, 1] } && IsModule(only))
            {
                // It only passes on another module's state, so its parent reads that one instead.
                numbers[variableStates.Length + index] = only;
            }
            else
            {
                numbers[variableStates.Length + index] = variableStates.Length + kept.Count;
                kept.Add(module);
            }
        }

        return kept;
    }

    /// <summary>A module's diagram, the leaf at each of its levels, and its number of states.</summary>
    private readonly record struct FinishedModule(FlatDiagram Diagram, Leaf[] Leaves, int States)
    {
        /// <summary>The stored form, with its inputs renumbered and without the levels that have no node.</summary>
        public Module ToModule(int[] numbers)
        {
            var (diagram, leaves, states) = this;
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
}
