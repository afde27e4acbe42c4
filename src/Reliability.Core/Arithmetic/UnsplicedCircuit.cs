using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>
/// The availability, or the unavailability, of a <see cref="LevelView.Unspliced"/> structure: top-down for the state
/// probabilities of each module, and bottom-up for the root.
/// </summary>
/// <remarks>The root is by far the largest. Top-down, millions of its edges would be added into one terminal, and lose digits.</remarks>
internal static class UnsplicedCircuit
{
    public static Circuit Build(CompiledStructure structure, bool failure)
    {
        var passes = new Passes(structure);
        for (var index = 0; index < structure.Modules.Length - 1; index++)
        {
            passes.Weights.SetModule(index, passes.TopDown(structure.Modules[index], Circuit.One));
        }

        var root = structure.Root;
        var means = failure
            ? passes.BottomUp(root, ifFalse: Circuit.One, ifTrue: Circuit.Zero)
            : passes.BottomUp(root, ifFalse: Circuit.Zero, ifTrue: Circuit.One);
        passes.Circuit.Outputs.Add(means[root.Roots[0]]);
        return passes.Circuit;
    }
}
