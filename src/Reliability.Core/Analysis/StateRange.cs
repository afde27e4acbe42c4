using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>The lowest and highest state of a structure when only some variables' states are known. It allocates nothing once built.</summary>
internal sealed class StateRange
{
    /// <summary>In place of a variable's state: it may be any.</summary>
    public const int Unknown = -1;

    private readonly CompiledStructure _structure;
    private readonly Module[] _modules;
    private readonly int[] _offsets;

    public StateRange(CompiledStructure structure, AnalysisBudget budget)
    {
        // One root for each level gives just the ends of a module's range, which is enough if the system rises with the module.
        _structure = structure;
        _modules = [.. structure.Modules];
        bool[]? rises = null;
        _offsets = new int[_modules.Length + 1];
        for (var index = 0; index < _modules.Length; index++)
        {
            var module = _modules[index];
            if (
                module.HasRootPerLevel
                && index < _modules.Length - 1
                && !(rises ??= Coherence.PlainlyRising(structure, budget))[structure.VariableCount + index]
            )
            {
                _modules[index] = module.Classify([.. Enumerable.Range(0, module.States)], module.States);
            }

            _offsets[index + 1] = _offsets[index] + module.States;
        }

        WorkLength = _offsets[_modules.Length] + _modules.Max(module => module.Size);
    }

    public int WorkLength { get; }

    /// <param name="states">Each variable's state, or <see cref="Unknown"/>.</param>
    /// <param name="work">Room for <see cref="WorkLength"/> numbers.</param>
    public (int Least, int Most) Of(ReadOnlySpan<int> states, Span<int> work)
    {
        var possible = work.Slice(0, _offsets[_modules.Length]);
        possible.Clear();
        for (var index = 0; index < _modules.Length; index++)
        {
            var module = _modules[index];
            var result = possible.Slice(_offsets[index], module.States);
            var nodes = work.Slice(possible.Length, module.Size);
            nodes.Clear();
            if (module.HasRootPerLevel)
            {
                Ends(module, states, possible, nodes, result);
                continue;
            }

            nodes[module.Roots[0]] = 1;
            for (var node = module.Size - 1; node >= module.Terminals; node--)
            {
                var children = nodes[node] == 1 ? module.Children(node) : [];
                for (var state = 0; state < children.Length; state++)
                {
                    nodes[children[state]] |= Allows(module.Inputs[module.PositionOf(node)], state, states, possible)
                        ? 1
                        : 0;
                }
            }

            nodes.Slice(0, module.States).CopyTo(result);
        }

        var root = possible.Slice(_offsets[_modules.Length - 1]);
        return (root.IndexOf(1), root.LastIndexOf(1));
    }

    private void Ends(
        Module module,
        ReadOnlySpan<int> states,
        ReadOnlySpan<int> possible,
        Span<int> terminalsOf,
        Span<int> result
    )
    {
        (terminalsOf[0], terminalsOf[1]) = (1, 2);
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                terminalsOf[node] |= Allows(module.Inputs[module.PositionOf(node)], state, states, possible)
                    ? terminalsOf[children[state]]
                    : 0;
            }
        }

        var (least, most) = (0, 0);
        foreach (var root in module.Roots)
        {
            (least, most) = (least + (terminalsOf[root] == 2 ? 1 : 0), most + (terminalsOf[root] >> 1));
        }

        result[least] = result[most] = 1;
    }

    private bool Allows(int input, int state, ReadOnlySpan<int> states, ReadOnlySpan<int> possible) =>
        _structure.IsVariable(input)
            ? states[input] == state || states[input] == Unknown
            : possible[_offsets[input - _structure.VariableCount] + state] == 1;
}
