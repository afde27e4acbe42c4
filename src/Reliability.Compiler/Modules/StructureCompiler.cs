using Reliability.Compiler.Construction;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Compiler.Ordering;
using Reliability.Core.Primitives;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>Simplifies a structure function, splits it into modules and builds a diagram for each.</summary>
internal static class StructureCompiler
{
    /// <summary>A module's states are the edges of every node that tests it, so a term with more values stays in its parent.</summary>
    private const int MostModuleStates = Limits.ComponentStates;

    private const int StepsPerNode = 24;

    private const int StepsPerTerm = 256;

    /// <summary>A finished module gets this many of its steps back, so that searching for the orders of many easy ones cannot use up the budget.</summary>
    private const int RefundPerTerm = 10_000;

    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CompileResult Compile(StructureDefinition definition, CancellationToken cancellation)
    {
        var budget = new StepBudget(cancellation);
        var circuit = Lowering.Lower(definition, budget);
        var mentions = Mentions(definition, circuit);
        circuit = Simplifier.Simplify(circuit);
        budget.Limit =
            budget.Steps
            + 1_000_000
            + (StepsPerNode * (long)definition.MaxNodes)
            + (StepsPerTerm * (long)circuit.Count);
        var leaves = VariableLeaves(definition, circuit, mentions);
        var (dates, scratch, valueCounts) = (
            new VisitDates(circuit),
            new int[circuit.Count],
            new double[circuit.Count]
        );
        var tree = new ModuleTree([.. definition.VariableStates], definition.MaxNodes, budget);
        var known = new Dictionary<ModuleLogic, ModuleDiagram>(new SameModule());
        for (var index = 0; ; index++)
        {
            var (term, isRoot) = (circuit[index], index == Literal.TermOf(circuit.Root));
            valueCounts[index] = MostValues(term, valueCounts);
            if (
                !isRoot
                && !(
                    term.Inputs.Length > 0
                    && dates.IsReached(index)
                    && dates.IsModule(index)
                    && valueCounts[index] <= MostModuleStates
                )
            )
            {
                continue;
            }

            var module = new ModuleLogic(circuit, isRoot ? circuit.Root : Literal.Of(index), leaves, scratch);
            if (!known.TryGetValue(module, out var built))
            {
                var (search, start) = (new OrderSearch(module, tree.Room, budget), budget.Steps);
                if ((built = search.Run()) is null)
                {
                    return new(null, CompileFailure.OverBudget, search.FailedGate);
                }

                known.Add(module, built);
                budget.Limit += Math.Min(budget.Steps - start, RefundPerTerm * (long)module.Terms.Length);
            }

            if (built.Diagram.NodeCount > tree.Room)
            {
                return new(null, CompileFailure.OverBudget, term.Origin);
            }

            if (isRoot)
            {
                return built.Values.Length > Limits.SystemStates
                    ? new(null, CompileFailure.TooManyStates, definition.Root)
                    : Finish(definition, tree, module, built);
            }

            leaves[index] = tree.Add(module, built);
            valueCounts[index] = built.Values.Length;
        }
    }

    private static CompileResult Finish(
        StructureDefinition definition,
        ModuleTree tree,
        ModuleLogic root,
        ModuleDiagram built
    )
    {
        try
        {
            if (
                tree.Finish(root, built, definition.IsBoolean) is var structure
                && structure.NodeCount <= definition.MaxNodes
            )
            {
                return new(structure);
            }
        }
        catch (DiagramLimitException)
        {
            // Merging a module's states can make its diagram larger.
        }

        return new(null, CompileFailure.OverBudget, definition.Root);
    }

    private static int[] Mentions(StructureDefinition definition, LogicGraph circuit)
    {
        var (mentions, uses) = (new int[definition.VariableStates.Count], circuit.CountUses());
        for (var index = 0; index < uses.Length; index++)
        {
            if (circuit[index].Kind == TermKind.Variable)
            {
                mentions[circuit[index].Numbers[0]] = uses[index];
            }
        }

        return mentions;
    }

    private static Leaf?[] VariableLeaves(StructureDefinition definition, LogicGraph circuit, int[] mentions)
    {
        var ranks = new int[definition.VariableStates.Count];
        ranks.AsSpan().Fill(Leaf.Unpinned);
        for (var rank = definition.Order.Count - 1; rank >= 0; rank--)
        {
            ranks[definition.Order[rank]] = rank;
        }

        var (leaves, ranges) = (
            new Leaf?[circuit.Count],
            new int[definition.VariableStates.DefaultIfEmpty().Max() + 1][]
        );
        for (var index = 0; index < leaves.Length; index++)
        {
            if (circuit[index] is { Kind: TermKind.Variable, Numbers: [var variable] })
            {
                var states = definition.VariableStates[(int)variable];
                leaves[index] = new(
                    (int)variable,
                    ranges[states] ??= [.. Enumerable.Range(0, states)],
                    states - 1,
                    ranks[variable],
                    mentions[variable]
                );
            }
        }

        return leaves;
    }

    /// <summary>A bound on how many values a term takes, from the bounds for earlier terms.</summary>
    private static double MostValues(Term term, double[] earlier)
    {
        var picksAnInput = term.Kind is TermKind.Min or TermKind.Max or TermKind.KthLargest or TermKind.If;
        var count = picksAnInput ? 0.0 : 1.0;
        foreach (var input in term.Inputs)
        {
            count = picksAnInput ? count + earlier[Literal.TermOf(input)] : count * earlier[Literal.TermOf(input)];
        }

        return Math.Min(
            term.Kind == TermKind.Variable ? double.MaxValue : count,
            term.Bounds.Max - term.Bounds.Min + 1
        );
    }
}
