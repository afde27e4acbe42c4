using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>
/// The lowest and highest state of a structure when only some variables' states are known. It allocates nothing once built.
/// </summary>
internal sealed class StateRange
{
    /// <summary>In place of a variable's state: it may be any.</summary>
    public const int Unknown = -1;

    // Sets of Boolean terminals, as bits.
    private const int ReachesFalse = 1;
    private const int ReachesTrue = 2;

    private readonly CompiledStructure _structure;
    private readonly Module[] _modules;

    /// <summary>Where each module's marks start in the work memory: one for each state, 1 if it is possible.</summary>
    private readonly int[] _offsets;

    public StateRange(CompiledStructure structure, AnalysisBudget budget)
    {
        _structure = structure;
        _modules = [.. structure.Modules];
        bool[]? rises = null;
        _offsets = new int[_modules.Length + 1];
        for (var index = 0; index < _modules.Length; index++)
        {
            var module = _modules[index];
            var isRoot = index == _modules.Length - 1;
            if (module.HasRootPerLevel && !isRoot)
            {
                // One root for each level gives just the ends of a module's range. That is enough only if the system rises with it.
                rises ??= Coherence.PlainlyRising(structure, budget);
                if (!rises[structure.VariableCount + index])
                {
                    _modules[index] = module.WithSingleRoot();
                }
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
        // Modules share no variable, so any possible state of one can occur with any of another.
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
                MarkEnds(module, states, possible, nodes, result);
            }
            else
            {
                MarkReached(module, states, possible, nodes, result);
            }
        }

        var root = possible.Slice(_offsets[_modules.Length - 1]);
        return (root.IndexOf(1), root.LastIndexOf(1));
    }

    /// <summary>Marks every state that a module with a single root can take, by following allowed edges down.</summary>
    private void MarkReached(
        Module module,
        ReadOnlySpan<int> states,
        ReadOnlySpan<int> possible,
        Span<int> reached,
        Span<int> result
    )
    {
        reached[module.Roots[0]] = 1;
        for (var node = module.Size - 1; node >= module.Terminals; node--)
        {
            if (reached[node] == 0)
            {
                continue;
            }

            var input = module.Inputs[module.PositionOf(node)];
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                reached[children[state]] |= Allows(input, state, states, possible) ? 1 : 0;
            }
        }

        reached.Slice(0, module.States).CopyTo(result);
    }

    /// <summary>Marks the lowest and the highest state that a module with a root for each level can take.</summary>
    private void MarkEnds(
        Module module,
        ReadOnlySpan<int> states,
        ReadOnlySpan<int> possible,
        Span<int> terminalsOf,
        Span<int> result
    )
    {
        terminalsOf[0] = ReachesFalse;
        terminalsOf[1] = ReachesTrue;
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var input = module.Inputs[module.PositionOf(node)];
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                terminalsOf[node] |= Allows(input, state, states, possible) ? terminalsOf[children[state]] : 0;
            }
        }

        // Levels are nested, so the lowest state is the number that are certain, and the highest the number that are possible.
        var least = 0;
        var most = 0;
        foreach (var root in module.Roots)
        {
            least += terminalsOf[root] == ReachesTrue ? 1 : 0;
            most += (terminalsOf[root] & ReachesTrue) != 0 ? 1 : 0;
        }

        result[least] = 1;
        result[most] = 1;
    }

    private bool Allows(int input, int state, ReadOnlySpan<int> states, ReadOnlySpan<int> possible) =>
        _structure.IsVariable(input)
            ? states[input] == state || states[input] == Unknown
            : possible[_offsets[input - _structure.VariableCount] + state] == 1;
}
