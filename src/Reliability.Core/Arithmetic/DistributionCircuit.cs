using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>The top-down pass: the probability of every system state at once, each a sum of non-negative products.</summary>
internal static class DistributionCircuit
{
    public static Circuit Build(CompiledStructure structure)
    {
        var passes = new Passes(structure);
        for (var index = 0; index < structure.Modules.Length; index++)
        {
            var module = structure.Modules[index];

            // With a single root, the terminals are the first nodes, so the pass's result starts with the states' probabilities.
            var probabilities = module.HasRootPerLevel
                ? [.. Enumerable.Range(0, module.States).Select(state => Exactly(passes, module, state))]
                : passes.TopDown(module, Circuit.One);
            passes.Weights.SetModule(index, probabilities);
        }

        var root = structure.InputCount - 1;
        for (var state = 0; state < structure.Root.States; state++)
        {
            passes.Circuit.Outputs.Add(passes.Weights.Of(root, state));
        }

        return passes.Circuit;
    }

    // The difference of two levels' availabilities would lose a rare state that lies between two common ones.
    private static int Exactly(Passes passes, Module module, int state)
    {
        var marks = new int[module.States];
        marks[state] = 1;
        var diagram = module.Classify(marks, 2);
        return passes.BottomUp(diagram, Circuit.Zero, Circuit.One)[diagram.Roots[0]];
    }
}
