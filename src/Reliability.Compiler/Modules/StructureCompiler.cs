using Reliability.Compiler.Construction;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Compiler.Networks;
using Reliability.Compiler.Ordering;
using Reliability.Core.Primitives;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>Simplifies a structure function, splits it into modules and builds a diagram for each.</summary>
internal sealed class StructureCompiler
{
    /// <summary>A module's states are the edges of every node that tests it, so a term with more stays in its parent.</summary>
    private const int MostModuleStates = Limits.ComponentStates;

    // The steps allowed after simplifying. Those for each node make MaxNodes bound the time as well as the memory. The
    // others see to it that a low MaxNodes, or a large but easy model, does not fail for want of steps.
    private const long StepsPerNode = 24;
    private const long BaseSteps = 1_000_000;
    private const long StepsPerTerm = 256;

    /// <summary>
    /// A finished module gets up to this many steps back for each term, so that searching for the orders of many easy
    /// ones cannot use up the budget.
    /// </summary>
    private const long RefundPerTerm = 10_000;

    private readonly StructureDefinition _definition;
    private readonly LogicGraph _graph;
    private readonly StepBudget _budget;
    private readonly VisitDates _dates;
    private readonly ModuleTree _tree;

    /// <summary>For each term, the leaf that stands for it: at first only the variables, then each finished module too.</summary>
    private readonly Leaf?[] _leaves;

    /// <summary>For each term so far, a bound on how many values it takes.</summary>
    private readonly double[] _valueCounts;
    private readonly Dictionary<ModuleLogic, ModuleDiagram> _built = new(new SameModule());

    private StructureCompiler(StructureDefinition definition, LogicGraph graph, int[] mentions)
    {
        _definition = definition;
        _graph = graph;
        _budget = graph.Budget;
        _leaves = VariableLeaves.Of(definition, graph, mentions);
        _dates = new(graph);
        _valueCounts = new double[graph.Count];
        _tree = new([.. definition.VariableStates], definition.MaxNodes, _budget);
    }

    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CompileResult Compile(
        StructureDefinition definition,
        CancellationToken cancellation,
        Action<long>? onProgress = null
    )
    {
        var budget = new StepBudget(cancellation) { OnProgress = onProgress };
        var graph = Lowering.Lower(definition, budget);

        // Counted before simplifying, which takes common factors out and so hides what the model shares.
        var mentions = VariableLeaves.CountMentions(definition, graph);
        graph = Simplifier.Simplify(graph);
        if (definition.Bounds is not null)
        {
            // A network stays whole here: it rises with each of its links, which its fragments do not.
            return new(new BoundedCompiler(definition, graph, mentions, StepsFor(definition, graph)).Compile());
        }

        graph = NetworkFragments.Apply(graph, definition);
        budget.Limit = budget.Steps + StepsFor(definition, graph);
        return new StructureCompiler(definition, graph, mentions).BuildModules();
    }

    /// <summary>Whether a term that takes at most so many values is the root of a module.</summary>
    public static bool GetsOwnDiagram(LogicGraph graph, VisitDates dates, int index, double valueCount) =>
        graph[index].Inputs.Length > 0
        && dates.IsReached(index)
        && dates.IsModule(index)
        && valueCount <= MostModuleStates;

    private static long StepsFor(StructureDefinition definition, LogicGraph graph) =>
        BaseSteps + (StepsPerNode * definition.MaxNodes) + (StepsPerTerm * graph.Count);

    private CompileResult OverBudget(int gate) =>
        new(null, CompileFailure.OverBudget, gate) { ModulesBuilt = _tree.Count };

    private CompileResult BuildModules()
    {
        // Terms come after their inputs, so every module is a leaf by the time its parent is cut out.
        var scratch = new int[_graph.Count];
        var root = Literal.TermOf(_graph.Root);
        for (var index = 0; index < root; index++)
        {
            _valueCounts[index] = MostValues(_graph[index], _valueCounts);
            if (!GetsOwnDiagram(_graph, _dates, index, _valueCounts[index]))
            {
                continue;
            }

            var module = new ModuleLogic(_graph, Literal.Of(index), _leaves, scratch);
            if (Build(module, out var failedGate) is not { } built)
            {
                return OverBudget(failedGate);
            }

            _leaves[index] = _tree.Add(module, built);
            _valueCounts[index] = built.Values.Length;
        }

        return BuildRoot(
            new ModuleLogic(_graph, _graph.Root, _leaves, scratch) { IsUnordered = _definition.IsUnordered }
        );
    }

    /// <summary>A module's diagram, or null and the gate to blame if the steps or the nodes ran out.</summary>
    private ModuleDiagram? Build(ModuleLogic module, out int failedGate)
    {
        if (!_built.TryGetValue(module, out var built))
        {
            var search = new OrderSearch(module, _tree.Room, _budget);
            var stepsBefore = _budget.Steps;
            built = search.Run();
            if (built is null)
            {
                failedGate = search.FailedGate;
                return null;
            }

            _built.Add(module, built);
            _budget.Limit += Math.Min(_budget.Steps - stepsBefore, RefundPerTerm * module.Terms.Length);
        }

        // A copy of a module costs no steps, but it does take room.
        failedGate = module.RootTerm.Origin;
        return built.Diagram.NodeCount <= _tree.Room ? built : null;
    }

    private CompileResult BuildRoot(ModuleLogic root)
    {
        if (Build(root, out var failedGate) is not { } built)
        {
            return OverBudget(failedGate);
        }

        if (built.Values.Length > Limits.SystemStates)
        {
            return new(null, CompileFailure.TooManyStates, _definition.Root);
        }

        // Merging a module's states can make its diagram larger, so the budget can still run out.
        try
        {
            var structure = _tree.Finish(root, built, _definition.IsBoolean).With(_definition.Folded);
            return structure.NodeCount <= _definition.MaxNodes ? new(structure) : OverBudget(_definition.Root);
        }
        catch (DiagramLimitException)
        {
            return OverBudget(_definition.Root);
        }
    }

    /// <summary>A bound on how many values a term takes, from the bounds for earlier terms.</summary>
    public static double MostValues(Term term, double[] earlier)
    {
        var valuesInBounds = term.Bounds.Max - term.Bounds.Min + 1;
        if (term.Kind == TermKind.Variable)
        {
            return valuesInBounds;
        }

        // A term that picks an input takes only values that they do. Any other may have one for each combination.
        var picksAnInput = term.Kind is TermKind.Min or TermKind.Max or TermKind.KthLargest or TermKind.If;
        var count = picksAnInput ? 0.0 : 1.0;
        foreach (var input in term.Inputs)
        {
            var inputCount = earlier[Literal.TermOf(input)];
            count = picksAnInput ? count + inputCount : count * inputCount;
        }

        return Math.Min(count, valuesInBounds);
    }
}
