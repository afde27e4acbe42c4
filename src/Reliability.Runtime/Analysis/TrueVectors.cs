using System.Collections;
using Reliability.Core.Structure;

namespace Reliability.Analysis;

/// <summary>Lists the state vectors at which a Boolean structure is 1, without joining its modules into one diagram.</summary>
/// <remarks>
/// A depth-first search gives a state to one input after another, from the root down. So a module's own state is chosen before
/// its inputs are, and they take only paths that lead to it. Modules share no variable, so the search meets no dead end.
/// </remarks>
internal sealed class TrueVectors
{
    private const int NothingTried = -1;

    private readonly CompiledStructure _structure;
    private readonly Module[] _modules;
    private readonly List<Choice> _choices = [];
    private readonly Dictionary<(int Module, int State), BitArray> _leadingTo = [];

    // The state of each input, and the node that the choices up to each one lead to in its module.
    private readonly int[] _states;
    private readonly int[] _nodes;

    /// <param name="structure">The structure.</param>
    /// <param name="held">A variable on which it does not depend.</param>
    /// <param name="heldState">The one state in which that is listed.</param>
    public TrueVectors(CompiledStructure structure, int held, int heldState)
    {
        _structure = structure;
        _modules = Array.ConvertAll(structure.Modules, module =>
            module.HasRootPerLevel ? module.WithSingleRoot() : module
        );
        for (var index = _modules.Length - 1; index >= 0; index--)
        {
            var module = _modules[index];
            _choices.AddRange(
                module.Inputs.Select(
                    (input, position) => new Choice(input, module.InputStates[position], index, position)
                )
            );
        }

        var read = _choices.Select(choice => choice.Input).Append(held);
        var unread = Enumerable.Range(0, structure.VariableCount).Except(read).ToList();
        _choices.AddRange(
            unread.Select(variable => new Choice(
                variable,
                structure.VariableStates[variable],
                Module: null,
                Position: 0
            ))
        );

        _nodes = new int[_choices.Count];
        _states = new int[structure.InputCount];
        _states[held] = heldState;
        _states[^1] = 1;
    }

    /// <summary>Each starts with the states of the variables. The array is reused.</summary>
    public IEnumerable<int[]> All()
    {
        var root = _modules.Length - 1;
        if (!LeadsTo(root, _modules[root].Roots[0], state: 1))
        {
            yield break;
        }

        var depth = 0;
        Enter(depth);
        while (depth >= 0)
        {
            if (depth == _choices.Count)
            {
                yield return _states;
                depth--;
            }
            else if (TryNextState(depth))
            {
                depth++;
                Enter(depth);
            }
            else
            {
                depth--;
            }
        }
    }

    private void Enter(int depth)
    {
        if (depth < _choices.Count)
        {
            _states[_choices[depth].Input] = NothingTried;
        }
    }

    private bool TryNextState(int depth)
    {
        var (input, count, owner, position) = _choices[depth];
        while (_states[input] + 1 < count)
        {
            _states[input]++;
            if (owner is not { } index)
            {
                return true;
            }

            var module = _modules[index];
            var above = position == 0 ? module.Roots[0] : _nodes[depth - 1];
            _nodes[depth] = module.Cofactor(above, position, _states[input]);
            if (LeadsTo(index, _nodes[depth], _states[_structure.VariableCount + index]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether some path from a node of a module ends in one of the module's states.</summary>
    private bool LeadsTo(int index, int node, int state)
    {
        var module = _modules[index];
        if (node < module.Terminals)
        {
            return node == state;
        }

        // The diagram is reduced, so an inner node leads to at least two terminals.
        if (module.Terminals == 2)
        {
            return true;
        }

        if (!_leadingTo.TryGetValue((index, state), out var leading))
        {
            leading = NodesLeadingTo(module, state);
            _leadingTo.Add((index, state), leading);
        }

        return leading[node];
    }

    private static BitArray NodesLeadingTo(Module module, int terminal)
    {
        var leading = new BitArray(module.Size) { [terminal] = true };
        for (var node = module.Terminals; node < module.Size; node++)
        {
            foreach (var child in module.Children(node))
            {
                leading[node] |= leading[child];
            }
        }

        return leading;
    }

    /// <summary>An input, and where it is read. A variable that nothing reads has no module.</summary>
    private readonly record struct Choice(int Input, int States, int? Module, int Position);
}
