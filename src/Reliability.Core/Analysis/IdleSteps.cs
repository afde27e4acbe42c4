using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>Finds neighbouring states of a variable that the system cannot tell apart.</summary>
internal static class IdleSteps
{
    /// <summary>
    /// Each (variable, s) whose states s - 1 and s never make a difference, in declaration order. Irrelevant variables are left out.
    /// </summary>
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

            var module = structure.Modules[index];
            var classCount = own.Max() + 1;
            if (classCount < own.Length)
            {
                module = module.Classify(own, Math.Max(2, classCount));
            }

            for (var position = 0; position < module.Inputs.Length; position++)
            {
                cancellation.ThrowIfCancellationRequested();

                // A module depends on each of its inputs, so two states are always told apart.
                classes[module.Inputs[position]] =
                    module.InputStates[position] == 2 ? [0, 1] : module.InputClasses(position);
            }
        }

        var idle = new List<Assignment>();
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            if (classes[variable] is not { } classOfState)
            {
                continue;
            }

            for (var state = 1; state < classOfState.Length; state++)
            {
                if (classOfState[state] == classOfState[state - 1])
                {
                    idle.Add(new(variable, state));
                }
            }
        }

        return idle;
    }
}
