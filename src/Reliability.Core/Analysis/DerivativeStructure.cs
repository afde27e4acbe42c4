using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>A logic derivative as a Boolean structure of its own, over the same variables.</summary>
/// <remarks>
/// Only the modules between the variable and the root change. Each becomes a module whose state is its own pair of
/// states, before and after; the root applies the rule to its pair.
/// </remarks>
internal static class DerivativeStructure
{
    /// <exception cref="InvalidOperationException">The derivative outgrew its budget.</exception>
    public static CompiledStructure Build(
        CompiledStructure structure,
        int variable,
        int from,
        int to,
        ChangeRule rule,
        CancellationToken cancellation
    )
    {
        var budget = new AnalysisBudget(
            "The derivative",
            "Name a change across one level, such as FallsBelow, or analyse a part of the model.",
            2L * Limits.DerivedNodes,
            cancellation
        );
        var values = structure.Values.GroupBy(rule.ClassOf).Select(group => group.First()).ToArray();
        var numbers = Enumerable.Range(0, values.Length).ToDictionary(number => rule.ClassOf(values[number]));
        var classes = Array.ConvertAll(structure.Values, value => numbers[rule.ClassOf(value)]);
        if (values.Length == 1)
        {
            return Never(structure);
        }

        structure = values.Length == 2 ? structure.Where(classes) : structure;
        var modules = structure.Modules.ToArray();
        modules[modules.Length - 1] =
            values.Length == 2 ? structure.Root : structure.Root.Classify(classes, values.Length);
        IReadOnlyList<StateChange> changes = [new(from, to)];
        for (
            var input = variable;
            input != structure.InputCount - 1;
            input = structure.VariableCount + structure.Parents[input]
        )
        {
            var index = structure.Parents[input];
            if (index < 0 || Array.IndexOf(modules[index].Inputs, input) < 0)
            {
                return Never(structure);
            }

            var module = modules[index]
                .Classify([.. Enumerable.Range(0, modules[index].States)], modules[index].States);
            var walk = new PairWalk(module, Array.IndexOf(module.Inputs, input), changes, budget);
            changes =
                walk.Outcomes.Count <= Limits.SystemStates
                    ? walk.Outcomes
                    : throw budget.Refusal(FormattableString.Invariant($"{Limits.SystemStates:N0} pairs of states"));
            modules[index] =
                index == modules.Length - 1
                    ? walk.Build(
                        [.. changes.Select(change => rule.Holds(values[change.Before], values[change.After]) ? 1 : 0)],
                        2
                    )
                    : walk.Build([.. Enumerable.Range(0, changes.Count)], changes.Count);
        }

        return Pruned(structure.VariableStates, modules);
    }

    private static CompiledStructure Never(CompiledStructure structure) =>
        new(structure.VariableStates, [new(2, [], [], [], [], [0])], [0, 1]);

    /// <summary>Drops the modules that the root no longer reads.</summary>
    private static CompiledStructure Pruned(int[] variableStates, Module[] modules)
    {
        var variables = variableStates.Length;
        var used = new bool[variables + modules.Length];
        used[used.Length - 1] = true;
        for (var index = modules.Length - 1; index >= 0; index--)
        {
            Array.ForEach(modules[index].Inputs, input => used[input] = used[variables + index]);
        }

        var (numbers, kept) = (Enumerable.Range(0, used.Length).ToArray(), new List<Module>());
        for (var index = 0; index < modules.Length; index++)
        {
            if (used[variables + index] && modules[index] is var module)
            {
                numbers[variables + index] = variables + kept.Count;
                int[] counts =
                [
                    .. module.Inputs.Select((_, position) => module.EndNode(position) - module.FirstNode(position)),
                ];
                kept.Add(
                    new(
                        module.States,
                        Array.ConvertAll(module.Inputs, input => numbers[input]),
                        module.InputStates,
                        counts,
                        module.Edges,
                        module.Roots
                    )
                );
            }
        }

        return new(variableStates, [.. kept], [0, 1]);
    }
}
