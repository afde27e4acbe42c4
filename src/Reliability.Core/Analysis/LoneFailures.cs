using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>Finds single points of failure in linear time, in a <see cref="LevelView.Unspliced"/> structure with no conditions.</summary>
internal static class LoneFailures
{
    /// <inheritdoc cref="FaultTolerance.SinglePoints" path="/summary" />
    public static List<Assignment> Of(CompiledStructure structure)
    {
        var perfect = new int[structure.InputCount];
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            perfect[variable] = structure.VariableStates[variable] - 1;
        }

        // For each input, the system's state for each of its own while all else is perfect. Null if that is always 1.
        var outcomes = new int[]?[structure.InputCount];
        outcomes[^1] = structure.StateAt(perfect) == 1 ? [0, 1] : null;
        for (var index = structure.Modules.Length - 1; index >= 0; index--)
        {
            if (outcomes[structure.VariableCount + index] is { } own)
            {
                PassDown(structure.Modules[index], own, perfect, outcomes);
            }
        }

        var highestFailing = Enumerable
            .Range(0, structure.VariableCount)
            .Select(variable => new Assignment(variable, Array.LastIndexOf(outcomes[variable] ?? [], 0)));
        return [.. highestFailing.Where(point => point.State >= 0)];
    }

    private static void PassDown(Module module, int[] own, int[] perfect, int[]?[] outcomes)
    {
        int PerfectChild(int node) => module.Children(node)[perfect[module.Inputs[module.PositionOf(node)]]];

        var fromNode = new int[module.Size];
        own.CopyTo(fromNode, 0);
        for (var node = module.Terminals; node < module.Size; node++)
        {
            fromNode[node] = fromNode[PerfectChild(node)];
        }

        // An input that the perfect path skips changes nothing by itself.
        for (var node = module.Roots[0]; node >= module.Terminals; node = PerfectChild(node))
        {
            var input = module.Inputs[module.PositionOf(node)];
            outcomes[input] = Array.ConvertAll(module.Children(node).ToArray(), child => fromNode[child]);
        }
    }
}
