using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>Decides on the diagrams whether a structure is monotone in its components.</summary>
internal static class Coherence
{
    /// <summary>One step for each component in which the structure is not monotone, in declaration dominance.</summary>
    /// <exception cref="InvalidOperationException">The check outgrew its budget.</exception>
    public static List<NoncoherentStep> Violations(
        CompiledStructure structure,
        Func<int, bool> isCondition,
        CancellationToken cancellation
    ) => [.. Search(structure, isCondition, NewBudget(cancellation)).OrderBy(step => step.Variable)];

    /// <inheritdoc cref="Violations" path="/exception" />
    public static NoncoherentStep? FirstViolation(
        CompiledStructure structure,
        Func<int, bool> isCondition,
        CancellationToken cancellation
    ) => Search(structure, isCondition, NewBudget(cancellation)).FirstOrDefault();

    public static AnalysisBudget NewBudget(CancellationToken cancellation) =>
        new(
            "Deciding whether the model is coherent",
            "Analyse a part of the model.",
            2L * Limits.DerivedNodes,
            cancellation
        );

    /// <summary>
    /// The inputs that every module on the way to the root rises with. The others may yet be coherent: two falls make a rise.
    /// </summary>
    public static bool[] PlainlyRising(CompiledStructure structure, AnalysisBudget budget)
    {
        var rises = new bool[structure.InputCount];
        rises.AsSpan().Fill(true);
        for (var index = structure.Modules.Length - 1; index >= 0; index--)
        {
            var module = structure.Modules[index];
            var dominance = rises[structure.VariableCount + index] ? new Dominance(module, null, budget) : null;
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                rises[module.Inputs[position]] = dominance?.TrendAt(position) == Trend.Rising;
            }
        }

        return rises;
    }

    private static IEnumerable<NoncoherentStep> Search(
        CompiledStructure structure,
        Func<int, bool> isCondition,
        AnalysisBudget budget
    )
    {
        // A structure is monotone if the view of every level is. With several levels, one look at the whole structure
        // first can spare deriving any view.
        var levels = structure.Root.States;
        var decided = levels > 2 ? PlainlyRising(structure, budget) : new bool[structure.InputCount];
        var suspects = Enumerable
            .Range(0, structure.VariableCount)
            .Where(variable => !decided[variable] && !isCondition(variable))
            .ToList();

        // Only witnesses need this, and most callers ask for none.
        var range = new Lazy<StateRange>(() => new(structure, NewBudget(default)));
        for (var level = 1; level < levels && suspects.Count > 0; level++)
        {
            budget.Spend(structure.NodeCount);
            var compact = structure.Compact(level);
            if (StepPairs.Of(compact, variable => !isCondition(variable), budget.Cancellation) is { IsMonotone: true })
            {
                continue;
            }

            var view = compact.HasOnlyBooleanModules ? compact : structure.AtLevel(level);
            var search = new StepSearch(view, null, budget);
            foreach (var variable in suspects)
            {
                for (var state = 1; state < structure.VariableStates[variable] && !decided[variable]; state++)
                {
                    // Any rise is a series of single steps, so only those need trying.
                    if (search.CanFail(variable, state - 1, state))
                    {
                        decided[variable] = true;
                        yield return new(variable, state, view, search, range);
                    }
                }
            }

            suspects.RemoveAll(variable => decided[variable]);
        }
    }
}
