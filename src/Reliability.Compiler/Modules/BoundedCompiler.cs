using Reliability.Compiler.Construction;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Core.Structure;
using Reliability.Diagrams;

namespace Reliability.Compiler.Modules;

/// <summary>Compiles a structure that is past its budget to a pessimistic and an optimistic one. It never fails.</summary>
/// <remarks>
/// A module that fits is exact in both. One that does not is replaced by its lower bound in one and by its upper bound in
/// the other, if the system is known to rise with it, or known to fall. Otherwise it is bounded as part of its parent.
/// </remarks>
internal sealed class BoundedCompiler(StructureDefinition definition, LogicGraph graph, int[] mentions, long steps)
{
    /// <summary>Each level of a multi-state structure has bounds of its own. A value in between gets those of its neighbours.</summary>
    private const int MostLevels = 12;

    private readonly ModuleEfforts _efforts = new(definition.MaxNodes, steps, graph.Budget);
    private readonly Polarity[] _polarities = Polarities.Of(graph);
    private readonly VisitDates _dates = new(graph);
    private readonly int[] _variableStates = [.. definition.VariableStates];

    public CompiledStructure Compile()
    {
        if (definition.Bounds == BoundsRequest.RangeOnly)
        {
            var (min, max) = definition.IsBoolean ? new(0, 1) : graph.BoundsOf(graph.Root);
            return Assemble((int)min, (int)max, []);
        }

        var pessimistic = BuildSide(isPessimistic: true);
        var optimistic = BuildSide(isPessimistic: false);
        var (least, most, ranges) = definition.IsBoolean ? (0, 1, [(1, 1)]) : ChooseLevels(pessimistic);
        var levels = ranges.ConvertAll(range => new BoundedLevel(
            range.From,
            range.To,
            Finish(pessimistic, range.To, ranges.Count),
            Finish(optimistic, range.From, ranges.Count)
        ));
        return Assemble(least, most, levels);
    }

    private CompiledStructure Assemble(int least, int most, List<BoundedLevel> levels)
    {
        int[] variables = [.. Enumerable.Range(0, mentions.Length).Where(variable => mentions[variable] > 0)];
        return new(_variableStates, new StructureBounds(_variableStates, least, most, [.. levels], variables));
    }

    /// <summary>The modules are first built without regard to each other, which shows how to share the nodes among them.</summary>
    private Side BuildSide(bool isPessimistic)
    {
        var unshared = BuildModules(isPessimistic, int.MaxValue, NodeShares.Each(definition.MaxNodes));
        var ofRoot = unshared.Exact?.Diagram.NodeCount ?? definition.MaxNodes;
        var shares = NodeShares.Of(definition.MaxNodes, unshared.Tree.NodeCounts, ofRoot);
        return BuildModules(isPessimistic, definition.MaxNodes, shares);
    }

    /// <summary>Builds all the modules below the root.</summary>
    private Side BuildModules(bool isPessimistic, int totalNodes, NodeShares shares)
    {
        var tree = new ModuleTree(_variableStates, totalNodes, graph.Budget);
        var guide = new LeafGuide(definition);
        var leaves = VariableLeaves.Of(definition, graph, mentions);
        var scratch = new int[graph.Count];
        var valueCounts = new double[graph.Count];

        // Whether a term has a module within it that did not fit, and so cannot fit either.
        var isHard = new bool[graph.Count];
        bool HasHardInput(int index) => Array.Exists(graph[index].Inputs, input => isHard[Literal.TermOf(input)]);
        var modulesMet = 0;
        var root = Literal.TermOf(graph.Root);
        for (var index = 0; index < root; index++)
        {
            valueCounts[index] = StructureCompiler.MostValues(graph[index], valueCounts);
            isHard[index] = HasHardInput(index);
            if (!StructureCompiler.GetsOwnDiagram(graph, _dates, index, valueCounts[index]))
            {
                continue;
            }

            var hasFailed = modulesMet++ == definition.Bounds!.ModulesThatFit;
            if (isHard[index] && !CanBeBoundedAlone(index))
            {
                continue;
            }

            var module = new ModuleLogic(graph, Literal.Of(index), leaves, scratch);
            var room = shares.RoomFor(module.Leaves.Length, tree.Room);
            var built = isHard[index] ? null : Within(room, _efforts.Exact(module, hasFailed));
            if (built is null && CanBeBoundedAlone(index))
            {
                var bounds = _efforts.BoundsOf(_efforts.Bounded(module, guide.Of(module)), least: 1, levelCount: 1);
                built = bounds.Side(isLower: isPessimistic == (_polarities[index] == Polarity.Raises), room);
            }

            isHard[index] = built is null;
            if (built is not null)
            {
                var leaf = tree.Add(module, built);
                guide.Add(module, built, leaf);
                leaves[index] = leaf;
                valueCounts[index] = built.Values.Length;
            }
        }

        var top = new ModuleLogic(graph, graph.Root, leaves, scratch);
        var mayFit = definition.IsBoolean && !HasHardInput(root);
        var exact = mayFit ? _efforts.Exact(top, hasFailed: modulesMet == definition.Bounds!.ModulesThatFit) : null;
        return new(isPessimistic, tree, top, Within(tree.Room, exact), guide.Of(top));
    }

    private static ModuleDiagram? Within(int room, ModuleDiagram? built) =>
        built?.Diagram.NodeCount <= room ? built : null;

    /// <summary>The range of a multi-state root is found on one side, so both must have the same modules below it.</summary>
    private bool CanBeBoundedAlone(int index) =>
        definition.IsBoolean && graph[index].IsBoolean && _polarities[index] != Polarity.Both;

    /// <summary>The range of a multi-state structure, and the runs of values that get bounds.</summary>
    private (int Least, int Most, List<(int From, int To)> Ranges) ChooseLevels(Side side)
    {
        var (lower, upper) = _efforts.Bounded(side.Root, side.Guide).Circuit.Value;
        int[] values = [.. lower.Values.Union(upper.Values).Select(value => (int)value).OrderBy(value => value)];
        var all = Enumerable
            .Range(1, values.Length - 1)
            .Select(index => (From: values[index - 1] + 1, To: values[index]));

        // The first is the usual working level. The others are spread evenly, but for those that are known to be needed.
        var stride = (values.Length + MostLevels - 2) / MostLevels;
        var chosen = all.Where(
            (range, index) =>
                index % stride == 0 || definition.Bounds!.Levels.Any(level => level >= range.From && level <= range.To)
        );
        return (values[0], values[values.Length - 1], [.. chosen]);
    }

    /// <summary>One side's Boolean structure for "the system is at least at this value".</summary>
    private CompiledStructure Finish(Side side, int least, int levelCount)
    {
        var built = side.Exact;
        if (built is null)
        {
            var module = _efforts.Bounded(side.Root, side.Guide);

            // Every value up to the next on the ladder has the same bounds, so the two sides share one search.
            var (lower, upper) = module.Circuit.Value;
            var next = lower.Values.Concat(upper.Values).Where(value => value >= least).DefaultIfEmpty(least).Min();
            built = _efforts.BoundsOf(module, next, levelCount).Side(side.IsPessimistic, side.Tree.Room / levelCount);
        }

        try
        {
            return side.Tree.Copy().Finish(side.Root, built, isBoolean: true);
        }
        catch (DiagramLimitException)
        {
            // Merging the states of a module made it too large. A constant is still a bound.
            return new(_variableStates, [new Module(2, [], [], [], [], [side.IsPessimistic ? 0 : 1])], [0, 1]);
        }
    }

    /// <summary>One of the two structures, all but its root, which has a diagram already if it fits.</summary>
    private sealed record Side(
        bool IsPessimistic,
        ModuleTree Tree,
        ModuleLogic Root,
        ModuleDiagram? Exact,
        double[][] Guide
    );
}
