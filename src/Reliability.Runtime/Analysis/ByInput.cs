using Reliability.Core.Structure;

namespace Reliability.Analysis;

/// <summary>A number for each state of each input of a level's view: the variables' by slot, and two for each module.</summary>
internal readonly ref struct ByInput(CompiledStructure view, ReadOnlySpan<double> slots, ReadOnlySpan<double> modules)
{
    private readonly ReadOnlySpan<double> _slots = slots;
    private readonly ReadOnlySpan<double> _modules = modules;

    public ReadOnlySpan<double> this[int input] =>
        view.IsVariable(input)
            ? _slots.Slice(view.Offsets[input], view.VariableStates[input])
            : _modules.Slice(2 * (input - view.VariableCount), 2);

    /// <summary>The state probabilities of all inputs, given those of the variables.</summary>
    public static ByInput Probabilities(CompiledStructure view, ReadOnlySpan<double> slots)
    {
        var sides = new double[2 * view.Modules.Length];
        var weights = new ByInput(view, slots, sides);
        var reach = new double[view.Modules.Max(module => module.Size)];
        for (var index = 0; index < view.Modules.Length; index++)
        {
            // A module reads only earlier ones, and the reach of its two terminals is its own distribution.
            ConditionalPass<Likelihood>.TopDown(view.Modules[index], weights, reach);
            reach.AsSpan(0, 2).CopyTo(sides.AsSpan(2 * index));
        }

        return weights;
    }
}
