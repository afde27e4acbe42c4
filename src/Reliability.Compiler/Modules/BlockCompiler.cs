using Reliability.Compiler.Construction;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>Builds the diagrams of all a model's named blocks together.</summary>
/// <remarks>
/// Simplifying keeps only the function of the top, so the blocks are built as they were declared. They take the order
/// that was found for the top, which has already had to suit most of them.
/// </remarks>
internal sealed class BlockCompiler
{
    // MaxNodes bounds the time as well as the memory. The base keeps a low MaxNodes from failing for want of steps.
    private const long StepsPerNode = 24;
    private const long BaseSteps = 1_000_000;

    private readonly LogicGraph _graph;
    private readonly Engine _engine;
    private readonly int[] _order;
    private readonly int[] _levelOfVariable;

    // By term: its diagram, and whether the term is the negation of that; see TermBuilder.
    private readonly int[] _nodes;
    private readonly bool[] _negated;

    // Until the diagram is laid out, these hold the engine's nodes.
    private readonly List<BlockOutcome> _outcomes = [];

    // Each term comes after its inputs, so they are built in turn.
    private int _termsBuilt;

    private BlockCompiler(StructureDefinition definition, LogicGraph graph, int[] order)
    {
        _graph = graph;
        _order = order;
        _levelOfVariable = new int[order.Length];
        for (var level = 0; level < order.Length; level++)
        {
            _levelOfVariable[order[level]] = level;
        }

        _nodes = new int[graph.Count];
        _negated = new bool[graph.Count];
        var domains = Array.ConvertAll(order, variable => definition.VariableStates[variable]);
        _engine = new(domains, definition.MaxNodes, graph.Budget, AddRoots);
    }

    /// <summary>The diagrams, or null after reporting why there are none.</summary>
    /// <param name="system">A whole model.</param>
    /// <param name="top">Its compiled structure.</param>
    /// <param name="places">Where its parts are.</param>
    /// <param name="problems">Takes the error.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static BlockDiagrams? Compile(
        SystemDefinition system,
        CompiledStructure top,
        ModelPlaces places,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var name = system.Description.Name;
        if (system.Joint?.Chains.Groups is [var group, ..])
        {
            const string Mend = "Turn BlockProbabilities off, and make the block the top of a model of its own.";
            problems.Add(
                ProblemKind.UnsupportedDependence,
                places.Model,
                $"The probabilities of blocks need independent components, and '{name}' has {group.Name}. {Mend}"
            );
            return null;
        }

        var blocks = NamedBlocks(system);
        var budget = new StepBudget(cancellation);
        var (graph, literals) = Lowering.LowerEach(system.Structure, blocks.ConvertAll(block => block.Gate), budget);
        budget.Limit = budget.Steps + BaseSteps + (StepsPerNode * system.Structure.MaxNodes);
        var compiler = new BlockCompiler(system.Structure, graph, OrderOf(top));
        var finished = 0;
        try
        {
            for (; finished < blocks.Count; finished++)
            {
                compiler.AddOutcomes(blocks[finished].Part.Index, literals[finished]);
            }

            return compiler.LayOut();
        }
        catch (DiagramLimitException)
        {
            const string Mend = "Raise MaxNodes, or turn BlockProbabilities off.";
            var last = blocks[Math.Min(finished, blocks.Count - 1)];
            var size = FormattableString.Invariant($"{system.Structure.MaxNodes:N0} nodes");
            problems.Add(
                ProblemKind.OverBudget,
                places.Of(last.Part),
                $"The diagrams of all blocks of '{name}' outgrew its budget of {size} at '{last.Name}'. {Mend}"
            );
            return null;
        }
    }

    /// <summary>In the order of the blocks. A subsystem's path is only a second name for its top block.</summary>
    private static List<NamedGate> NamedBlocks(SystemDefinition system)
    {
        var descriptions = system.Description.Blocks;
        bool IsOwnName(NamedGate member) => member.Part.IsBlock && descriptions[member.Part.Index].Name == member.Name;
        return [.. system.Members.Where(IsOwnName).OrderBy(member => member.Part.Index)];
    }

    /// <summary>All variables from the top down: each module's in its place, and last those that the top does not read.</summary>
    private static int[] OrderOf(CompiledStructure top)
    {
        var order = new List<int>();
        var pending = new Stack<int>([top.InputCount - 1]);
        while (pending.Count > 0)
        {
            var input = pending.Pop();
            if (top.IsVariable(input))
            {
                order.Add(input);
                continue;
            }

            foreach (var inner in Enumerable.Reverse(top.ModuleOf(input).Inputs))
            {
                pending.Push(inner);
            }
        }

        order.AddRange(Enumerable.Range(0, top.VariableCount).Where(variable => !top.IsRelevant(variable)));
        return [.. order];
    }

    private void AddRoots(List<int> roots)
    {
        roots.AddRange(_nodes);
        roots.AddRange(_outcomes.Select(outcome => outcome.Node));
    }

    private void AddOutcomes(int block, int literal)
    {
        var term = Literal.TermOf(literal);
        for (; _termsBuilt <= term; _termsBuilt++)
        {
            Build(_termsBuilt);
        }

        var node = _nodes[term];
        if (_graph.IsBoolean(literal))
        {
            var isNegated = IsNegationOfNode(literal);
            _outcomes.Add(new(block, Value: 0, node, EndsInTrue: isNegated));
            _outcomes.Add(new(block, Value: 1, node, EndsInTrue: !isNegated));
            return;
        }

        foreach (var value in FlatDiagram.Of(_engine, node).Values)
        {
            var hasValue = _engine.Map(node, own => own == value ? 1 : 0);
            _outcomes.Add(new(block, value, hasValue, EndsInTrue: true));
        }
    }

    private void Build(int index)
    {
        var term = _graph[index];
        if (term.Kind == TermKind.Variable)
        {
            var level = _levelOfVariable[term.Numbers[0]];
            int[] states = [.. Enumerable.Range(0, (int)term.Bounds.Max + 1)];
            _nodes[index] = _engine.Variable(level, states);
            return;
        }

        var inputs = Array.ConvertAll(term.Inputs, input => _nodes[Literal.TermOf(input)]);
        var negated = Array.ConvertAll(term.Inputs, IsNegationOfNode);
        (_nodes[index], _negated[index]) = TermBuilder.Build(_engine, term, inputs, negated);
    }

    private bool IsNegationOfNode(int literal) => _negated[Literal.TermOf(literal)] != Literal.IsNegated(literal);

    private BlockDiagrams LayOut()
    {
        // Both terminals are roots too, so that they get the numbers 0 and 1 even if no block reaches one.
        int[] roots = [.. _outcomes.Select(outcome => outcome.Node), TerminalNode.False, TerminalNode.True];
        var flat = FlatDiagram.Of(_engine, roots);
        var outcomes = _outcomes.Select((outcome, index) => outcome with { Node = flat.Roots[index] });
        return new(new(_order), new(flat.Counts), new(flat.Edges), outcomes.ToEquatable());
    }
}
