namespace Reliability.Core.Structure;

/// <summary>
/// A number for each state of each input of a structure: the variables' by slot, and the modules' as
/// <see cref="CompiledStructure.ModuleOffsets"/> lays them out.
/// </summary>
internal readonly ref struct ByInput(
    CompiledStructure structure,
    ReadOnlySpan<double> slots,
    ReadOnlySpan<double> modules
)
{
    private readonly ReadOnlySpan<double> _slots = slots;
    private readonly ReadOnlySpan<double> _modules = modules;

    public ReadOnlySpan<double> this[int input] =>
        structure.IsVariable(input)
            ? _slots.Slice(structure.Offsets[input], structure.VariableStates[input])
            : _modules.Slice(
                structure.ModuleOffsets[input - structure.VariableCount],
                structure.ModuleOf(input).States
            );

    /// <summary>The state probabilities of all inputs, given those of the variables. Each module has a single root.</summary>
    public static ByInput Probabilities(CompiledStructure structure, ReadOnlySpan<double> slots) =>
        Probabilities(
            structure,
            slots,
            new double[structure.ModuleOffsets[^1]],
            new double[structure.Modules.Max(module => module.Size)]
        );

    /// <summary>The same, in room for the modules' states and for the nodes of any one module.</summary>
    public static ByInput Probabilities(
        CompiledStructure structure,
        ReadOnlySpan<double> slots,
        Span<double> modules,
        Span<double> reach
    )
    {
        var inputs = new ByInput(structure, slots, modules);
        for (var index = 0; index < structure.Modules.Length; index++)
        {
            // A module reads only earlier ones, and the reach of its terminals is its own distribution.
            var module = structure.Modules[index];
            inputs.FindReach(module, reach);
            reach.Slice(0, module.States).CopyTo(modules.Slice(structure.ModuleOffsets[index]));
        }

        return inputs;
    }

    /// <summary>The probability of passing each node of a module, if these are the probabilities of its inputs.</summary>
    public void FindReach(Module module, Span<double> reach)
    {
        reach.Slice(0, module.Size).Clear();
        reach[module.Roots[0]] = 1;
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var chances = this[module.Inputs[position]];
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                for (var state = 0; state < children.Length; state++)
                {
                    reach[children[state]] += reach[node] * chances[state];
                }
            }
        }
    }
}
