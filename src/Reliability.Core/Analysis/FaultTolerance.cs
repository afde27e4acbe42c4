using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>How few failures take a perfect system below a level. Both answers hold for noncoherent structures too.</summary>
internal static class FaultTolerance
{
    /// <summary>
    /// The components that take a working system below the level alone, while all others are in their best state, for some
    /// value of the conditions. Each comes with the highest state in which it does so, in declaration order.
    /// </summary>
    /// <exception cref="InvalidOperationException">The search outgrew its budget.</exception>
    public static List<Assignment> SinglePoints(
        CompiledStructure view,
        Func<int, bool> isCondition,
        CancellationToken cancellation
    )
    {
        var budget = new AnalysisBudget(
            "Finding the single points of failure",
            "Analyse a part of the model.",
            cancellation: cancellation
        );
        bool IsBestOrCondition(int variable, int state) =>
            state == view.VariableStates[variable] - 1 || isCondition(variable);

        var search = new StepSearch(view, IsBestOrCondition, budget);
        var found = new List<Assignment>();
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            if (isCondition(variable))
            {
                continue;
            }

            var best = view.VariableStates[variable] - 1;
            for (var state = best - 1; state >= 0; state--)
            {
                if (search.CanFail(variable, best, state))
                {
                    found.Add(new(variable, state));
                    break;
                }
            }
        }

        return found;
    }

    /// <summary>
    /// A smallest set of components below their best state, the rest being in theirs, with which the system is below the
    /// level, and values of the conditions that it takes. Null if the system is never below the level. A component
    /// for which <c>neverFails</c> holds stays in its best state.
    /// </summary>
    public static (List<Assignment> Failed, List<Assignment> Conditions)? SmallestCut(
        CompiledStructure view,
        Func<int, bool> isCondition,
        CancellationToken cancellation,
        Func<int, bool>? neverFails = null
    )
    {
        // Every state of a component but its best costs 1, so the cheapest way to fail has the fewest failed components.
        var costs = new int[view.SlotCount];
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            var belowBest = costs.AsSpan(view.Offsets[variable], view.VariableStates[variable] - 1);
            var costOfFailure = neverFails?.Invoke(variable) == true ? CheapestStates.Never : 1;
            belowBest.Fill(isCondition(variable) ? 0 : costOfFailure);
        }

        var states = new int[view.VariableCount];
        var work = new int[CheapestStates.WorkLength(view)];
        var cost = CheapestStates.Find(view, costs, value: 0, states, work, cancellation);
        if (cost == CheapestStates.Never)
        {
            return null;
        }

        var chosen = states
            .Select((state, variable) => new Assignment(variable, state))
            .Where(one => one.State != StateRange.Unknown)
            .ToList();
        var failed = chosen.FindAll(one => costs[view.Offsets[one.Variable] + one.State] > 0);
        var conditions = chosen.FindAll(one => isCondition(one.Variable));
        return (failed, conditions);
    }
}
