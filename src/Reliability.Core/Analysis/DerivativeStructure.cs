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

        // Merging the values that the rule does not tell apart leaves fewer pairs. The first of each class stands for it.
        var values = structure.Values.GroupBy(rule.ClassOf).Select(group => group.First()).ToArray();
        var classNumbers = Enumerable.Range(0, values.Length).ToDictionary(number => rule.ClassOf(values[number]));
        var classOfState = Array.ConvertAll(structure.Values, value => classNumbers[rule.ClassOf(value)]);
        if (values.Length == 1)
        {
            return Never(structure);
        }

        // Two classes make a view, which merges states in the modules below the root too.
        if (values.Length == 2)
        {
            structure = structure.Where(classOfState);
        }

        var modules = structure.Modules.ToArray();
        var root = modules.Length - 1;
        if (values.Length > 2)
        {
            modules[root] = structure.Root.Classify(classOfState, values.Length);
        }

        var input = variable;
        IReadOnlyList<StateChange> changes = [new(from, to)];
        while (input != structure.InputCount - 1)
        {
            // Merging may have left the root without an input that Parents still lists.
            var parent = structure.Parents[input];
            if (parent == CompiledStructure.NoParent || !modules[parent].Inputs.Contains(input))
            {
                return Never(structure);
            }

            var module = modules[parent].WithSingleRoot();
            var walk = new PairWalk(module, Array.IndexOf(module.Inputs, input), changes, budget);
            changes = walk.ModuleChanges;
            if (changes.Count > Limits.SystemStates)
            {
                throw budget.Refusal(FormattableString.Invariant($"{Limits.SystemStates:N0} pairs of states"));
            }

            if (parent == root)
            {
                int[] holds =
                [
                    .. changes.Select(change => rule.Holds(values[change.Before], values[change.After]) ? 1 : 0),
                ];
                modules[parent] = walk.Build(holds, states: 2);
            }
            else
            {
                modules[parent] = walk.Build([.. Enumerable.Range(0, changes.Count)], changes.Count);
            }

            input = structure.VariableCount + parent;
        }

        return Pruned(structure.VariableStates, modules);
    }

    /// <summary>The constant 0 over the same variables.</summary>
    private static CompiledStructure Never(CompiledStructure structure) =>
        new(
            structure.VariableStates,
            [new(states: 2, inputs: [], inputStates: [], nodeCounts: [], edges: [], roots: [0])],
            [0, 1]
        );

    /// <summary>Drops the modules that the root no longer reads.</summary>
    private static CompiledStructure Pruned(int[] variableStates, Module[] modules)
    {
        var variables = variableStates.Length;
        var used = new bool[variables + modules.Length];
        used[used.Length - 1] = true;
        for (var index = modules.Length - 1; index >= 0; index--)
        {
            // An input has one parent, and is used just if that is.
            foreach (var input in modules[index].Inputs)
            {
                used[input] = used[variables + index];
            }
        }

        var renamed = Enumerable.Range(0, used.Length).ToArray();
        var kept = new List<Module>();
        for (var index = 0; index < modules.Length; index++)
        {
            if (used[variables + index])
            {
                renamed[variables + index] = variables + kept.Count;
                kept.Add(WithInputsRenamed(modules[index], renamed));
            }
        }

        return new(variableStates, [.. kept], [0, 1]);
    }

    private static Module WithInputsRenamed(Module module, int[] renamed)
    {
        var inputs = Array.ConvertAll(module.Inputs, input => renamed[input]);
        int[] widths = [.. Enumerable.Range(0, inputs.Length).Select(module.WidthAt)];
        return new(module.States, inputs, module.InputStates, widths, module.Edges, module.Roots);
    }
}
