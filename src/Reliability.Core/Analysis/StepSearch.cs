using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>A variable and its state.</summary>
internal readonly record struct Assignment(int Variable, int State);

/// <summary>Finds out which changes of one variable can take a level's view from 1 to 0, and when.</summary>
/// <remarks>Modules share no variable, so such a change is a chain of independent changes, one in each module on the way up.</remarks>
internal sealed class StepSearch
{
    private readonly CompiledStructure _view;
    private readonly Dominance[] _orders;
    private readonly int[] _positions;

    // For each node that the allowed states reach, an edge into it on a shortest path; Length is 0 for any other node.
    private readonly (int Parent, int State, int Length)[][] _reached;

    // For each module, whether the system can fail when the module leaves state 0, and when it leaves state 1.
    private readonly bool[][] _fatal;

    /// <param name="view">A level's view.</param>
    /// <param name="allows">Whether a variable may be in a state while another changes; null if all may be in any.</param>
    /// <param name="budget">Pays for the search.</param>
    public StepSearch(CompiledStructure view, Func<int, int, bool>? allows, AnalysisBudget budget)
    {
        var count = view.Modules.Length;
        (_view, _orders, _positions, _reached, _fatal) = (
            view,
            new Dominance[count],
            new int[view.InputCount],
            new (int, int, int)[count][],
            new bool[count][]
        );
        bool Allows(int input, int state) =>
            view.IsVariable(input)
                ? allows(input, state)
                : _orders[input - view.VariableCount].IsExtreme(view.ModuleOf(input).Roots[0], state);

        for (var index = 0; index < count; index++)
        {
            var module = view.Modules[index];
            _orders[index] = new(module, allows is null ? null : Allows, budget);
            _reached[index] = Reach(module, _orders[index]);
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                _positions[module.Inputs[position]] = position;
            }
        }

        _fatal[count - 1] = [false, true];
        for (var index = count - 2; index >= 0; index--)
        {
            _fatal[index] = [CanFail(view.VariableCount + index, 0, 1), CanFail(view.VariableCount + index, 1, 0)];
        }
    }

    public bool CanFail(int input, int from, int to) => Find(input, from, to).Node >= 0;

    /// <summary>States of other variables under which a change that <see cref="CanFail"/> fails the system, whatever the rest are.</summary>
    public List<Assignment> Witness(int input, int from, int to)
    {
        var pending = new Stack<Assignment>();
        for (; input != _view.InputCount - 1; to = 1 - from)
        {
            var index = _view.Parents[input];
            var module = _view.Modules[index];
            var (node, before) = Find(input, from, to);
            Descend(
                index,
                module.Children(node)[before == 1 ? from : to],
                module.Children(node)[before == 1 ? to : from],
                pending
            );
            for (; node != module.Roots[0]; node = _reached[index][node].Parent)
            {
                pending.Push(
                    new(module.Inputs[module.PositionOf(_reached[index][node].Parent)], _reached[index][node].State)
                );
            }

            (input, from) = (_view.VariableCount + index, before);
        }

        var witness = new List<Assignment>();
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (_view.IsVariable(next.Variable))
            {
                witness.Add(next);
            }
            else
            {
                var root = _view.ModuleOf(next.Variable).Roots[0];
                Descend(
                    next.Variable - _view.VariableCount,
                    next.State == 1 ? root : 1,
                    next.State == 1 ? 0 : root,
                    pending
                );
            }
        }

        witness.Sort((left, right) => left.Variable.CompareTo(right.Variable));
        return witness;
    }

    private static (int, int, int)[] Reach(Module module, Dominance order)
    {
        var reached = new (int Parent, int State, int Length)[module.Size];
        reached[module.Roots[0]].Length = 1;
        for (var node = module.Size - 1; node >= module.Terminals; node--)
        {
            var children = reached[node].Length > 0 ? module.Children(node) : [];
            for (var state = 0; state < children.Length; state++)
            {
                ref var child = ref reached[children[state]];
                if (
                    order.Allows(module.PositionOf(node), state)
                    && (child.Length == 0 || child.Length > reached[node].Length)
                )
                {
                    child = (node, state, reached[node].Length + 1);
                }
            }
        }

        return reached;
    }

    /// <summary>A node at which the change moves the input's module fatally, and the state that the module leaves.</summary>
    private (int Node, int Before) Find(int input, int from, int to)
    {
        if (_view.Parents[input] is >= 0 and var index)
        {
            var module = _view.Modules[index];
            for (var node = module.FirstNode(_positions[input]); node < module.EndNode(_positions[input]); node++)
            {
                var (before, after) = (module.Children(node)[from], module.Children(node)[to]);
                if (_reached[index][node].Length == 0)
                {
                    continue;
                }

                if (_fatal[index][1] && _orders[index].CanExceed(before, after))
                {
                    return (node, 1);
                }

                if (_fatal[index][0] && _orders[index].CanExceed(after, before))
                {
                    return (node, 0);
                }
            }
        }

        return (-1, 0);
    }

    /// <summary>Notes states of inputs that lead one node to terminal 1 and another to terminal 0.</summary>
    private void Descend(int index, int upper, int lower, Stack<Assignment> states)
    {
        var module = _view.Modules[index];
        int Top(int first, int second) => Math.Min(module.PositionOf(first), module.PositionOf(second));
        for (var position = Top(upper, lower); position < module.Inputs.Length; position = Top(upper, lower))
        {
            var best = (State: -1, Upper: upper, Lower: lower);
            for (var state = 0; state < module.InputStates[position]; state++)
            {
                var (first, second) = (
                    module.Cofactor(upper, position, state),
                    module.Cofactor(lower, position, state)
                );
                if (
                    Top(first, second) >= Top(best.Upper, best.Lower)
                    && _orders[index].Allows(position, state)
                    && _orders[index].CanExceed(first, second)
                )
                {
                    best = (state, first, second);
                }
            }

            states.Push(new(module.Inputs[position], best.State));
            (upper, lower) = (best.Upper, best.Lower);
        }
    }
}
