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
            passes.Weights.SetModule(
                index,
                module.HasRootPerLevel
                    ? [.. Enumerable.Range(0, module.States).Select(state => Exactly(passes, module, state))]
                    : passes.TopDown(module, Circuit.One)
            );
        }

        passes.Circuit.Outputs.AddRange(
            Enumerable
                .Range(0, structure.Root.States)
                .Select(state => passes.Weights.Of(structure.InputCount - 1, state))
        );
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
