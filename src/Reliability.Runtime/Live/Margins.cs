using Reliability.Analysis;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Evaluation;

namespace Reliability.Live;

/// <summary>How far an observed system is from a level, in changes of components. Nothing here allocates.</summary>
/// <remarks>
/// A component whose state is <see cref="StateRange.Unknown"/> is taken to be in its best. Such a condition may have any
/// value, and the system works only if it does so for all of them.
/// </remarks>
internal static class Margins
{
    /// <summary>The components of which one change alone decides whether the system works.</summary>
    public static int Critical(CompiledModel model, ReadOnlySpan<int> states, int level, Span<ComponentInfo> results)
    {
        var view = model.Evaluator.CompactView(level);
        using var scratch = Scratch.Rent(2 * view.SlotCount);
        var possible = scratch.Span[..view.SlotCount];
        var canFailGiven = scratch.Span[view.SlotCount..];
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            var own = possible.Slice(view.Offsets[variable], view.VariableStates[variable]);
            own.Fill(IsOpenCondition(model, states, variable) ? 1 : 0);
            own[Assumed(model, states, variable)] = 1;
        }

        // One pass tells, for every state of every variable, whether the system can fail with only that changed.
        var canFail = ConditionalPass<Possibility>.Run(view, possible, 0, canFailGiven);
        var count = 0;
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            var givenEachState = canFailGiven.Slice(view.Offsets[variable], view.VariableStates[variable]);
            if (!model.IsCondition(variable) && givenEachState.ContainsAnyExcept(canFail))
            {
                Put(model, variable, results, count);
                count++;
            }
        }

        return count;
    }

    /// <summary>
    /// A smallest set of components that must fall to give the level's view the value 0, or rise to give it 1. Null if
    /// there is none.
    /// </summary>
    public static int? Fewest(
        CompiledModel model,
        ReadOnlySpan<int> states,
        int level,
        int value,
        Span<ComponentInfo> results,
        bool independentOnly = false
    )
    {
        var view = model.Evaluator.CompactView(level);
        using var scratch = IntScratch.Rent(view.SlotCount + view.VariableCount + CheapestStates.WorkLength(view));
        var memory = scratch.Span;
        var costs = memory[..view.SlotCount];
        var chosen = memory.Slice(view.SlotCount, view.VariableCount);
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            var own = costs.Slice(view.Offsets[variable], view.VariableStates[variable]);
            var now = Assumed(model, states, variable);

            // Staying is free, and so is any value of an unobserved condition. A component costs one change, however
            // far it moves, and may only move towards the value.
            own.Fill(IsOpenCondition(model, states, variable) ? 0 : CheapestStates.Never);
            var isHeld = independentOnly && model.Description.Variables[variable].Role == VariableRole.CommonCause;
            if (!model.IsCondition(variable) && !isHeld)
            {
                var towardsValue = value == 0 ? own[..now] : own[now..];
                towardsValue.Fill(1);
            }

            own[now] = 0;
        }

        var work = memory[(view.SlotCount + view.VariableCount)..];
        var leastCost = CheapestStates.Find(view, costs, value, chosen, work);
        if (leastCost == CheapestStates.Never)
        {
            return null;
        }

        var count = 0;
        for (var variable = 0; variable < view.VariableCount; variable++)
        {
            if (chosen[variable] != StateRange.Unknown && costs[view.Offsets[variable] + chosen[variable]] == 1)
            {
                Put(model, variable, results, count);
                count++;
            }
        }

        return count;
    }

    private static bool IsOpenCondition(CompiledModel model, ReadOnlySpan<int> states, int variable) =>
        states[variable] == StateRange.Unknown && model.IsCondition(variable);

    private static int Assumed(CompiledModel model, ReadOnlySpan<int> states, int variable) =>
        states[variable] == StateRange.Unknown ? model.Structure.VariableStates[variable] - 1 : states[variable];

    private static void Put(CompiledModel model, int variable, Span<ComponentInfo> results, int index)
    {
        if (index < results.Length)
        {
            results[index] = model.ComponentOf(variable);
        }
    }
}
