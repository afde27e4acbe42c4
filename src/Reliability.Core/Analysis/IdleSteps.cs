using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>Finds neighbouring states of a variable that the system cannot tell apart.</summary>
internal static class IdleSteps
{
    /// <summary>Each (variable, s) whose states s - 1 and s never make a difference, in declaration order. Irrelevant variables are left out.</summary>
    public static List<Assignment> Find(CompiledStructure structure, CancellationToken cancellation)
    {
        // From the root down, each input's states are put in classes that have the same effect on the system.
        var classes = new int[]?[structure.InputCount];
        classes[structure.InputCount - 1] = [.. Enumerable.Range(0, structure.Root.States)];
        for (var index = structure.Modules.Length - 1; index >= 0; index--)
        {
            if (classes[structure.VariableCount + index] is not { } own)
            {
                continue;
            }

            var count = own.Max() + 1;
            var module =
                count == own.Length
                    ? structure.Modules[index]
                    : structure.Modules[index].Classify(own, Math.Max(2, count));
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                cancellation.ThrowIfCancellationRequested();
                classes[module.Inputs[position]] = Classes(module, position);
            }
        }

        return
        [
            .. from variable in Enumerable.Range(0, structure.VariableCount)
            where classes[variable] is not null
            from state in Enumerable.Range(1, structure.VariableStates[variable] - 1)
            where classes[variable]![state] == classes[variable]![state - 1]
            select new Assignment(variable, state),
        ];
    }

    private static int[] Classes(Module module, int position)
    {
        if (module.InputStates[position] == 2)
        {
            return [0, 1];
        }

        var (classes, columns) = (new int[module.InputStates[position]], new TupleTable());
        var column = new int[module.EndNode(position) - module.FirstNode(position)];
        for (var state = 0; state < classes.Length; state++)
        {
            for (var i = 0; i < column.Length; i++)
            {
                column[i] = module.Children(module.FirstNode(position) + i)[state];
            }

            classes[state] = columns.Add(column);
        }

        return classes;
    }
}
