using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>A variable and its state.</summary>
internal readonly record struct Assignment(int Variable, int State);

/// <summary>Finds out which changes of one variable can take a level's view from 1 to 0, and when.</summary>
/// <remarks>Modules share no variable, so such a change is a chain of independent changes, one in each module on the way up.</remarks>
internal sealed class StepSearch
{
    private readonly CompiledStructure _view;
    private readonly Dominance[] _dominance;
    private readonly int[] _positions;

    // For each node that the allowed states reach, an edge into it on a shortest path.
    private readonly Arrival[][] _arrivals;

    // For each module, whether the system can fail when the module leaves state 0, and when it leaves state 1.
    private readonly bool[][] _fatal;

    /// <param name="view">A level's view.</param>
    /// <param name="allows">Whether a variable may be in a state while another changes; null if all may be in any.</param>
    /// <param name="budget">Pays for the search.</param>
    public StepSearch(CompiledStructure view, Func<int, int, bool>? allows, AnalysisBudget budget)
    {
        var count = view.Modules.Length;
        _view = view;
        _dominance = new Dominance[count];
        _positions = new int[view.InputCount];
        _arrivals = new Arrival[count][];
        _fatal = new bool[count][];

        // A module may be in whichever states its own inputs allow. Children come first, so that is known in time.
        bool Allows(int input, int state) =>
            view.IsVariable(input)
                ? allows(input, state)
                : _dominance[input - view.VariableCount].IsExtreme(view.ModuleOf(input).Roots[0], state);

        for (var index = 0; index < count; index++)
        {
            var module = view.Modules[index];
            _dominance[index] = new(module, allows is null ? null : Allows, budget);
            _arrivals[index] = ShortestPaths(module, _dominance[index]);
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                _positions[module.Inputs[position]] = position;
            }
        }

        // From the root down, since whether a module's change is fatal depends on its parent's.
        _fatal[count - 1] = [false, true];
        for (var index = count - 2; index >= 0; index--)
        {
            var input = view.VariableCount + index;
            _fatal[index] = [CanFail(input, 0, 1), CanFail(input, 1, 0)];
        }
    }

    public bool CanFail(int input, int from, int to) => FindFatalNode(input, from, to) is not null;

    /// <summary>
    /// States of other variables under which a change that <see cref="CanFail"/> fails the system, whatever the rest are.
    /// </summary>
    public List<Assignment> Witness(int input, int from, int to)
    {
        // Follow the change up to the root. In each module, the inputs above the fatal node must lead to it, and those
        // below must take its two children to different terminals.
        var pending = new Stack<Assignment>();
        while (input != _view.InputCount - 1)
        {
            var index = _view.Parents[input];
            var (node, moduleBefore) = FindFatalNode(input, from, to)!.Value;
            var children = _view.Modules[index].Children(node);
            if (moduleBefore == 1)
            {
                Separate(index, children[from], children[to], pending);
            }
            else
            {
                Separate(index, children[to], children[from], pending);
            }

            LeadTo(index, node, pending);
            input = _view.VariableCount + index;
            from = moduleBefore;
            to = 1 - moduleBefore;
        }

        var witness = InVariables(pending);
        witness.Sort((left, right) => left.Variable.CompareTo(right.Variable));
        return witness;
    }

    private static Arrival[] ShortestPaths(Module module, Dominance dominance)
    {
        // Parents have higher numbers than their children, so a node's path is final before it is extended.
        var arrivals = new Arrival[module.Size];
        arrivals[module.Roots[0]] = new(Parent: 0, State: 0, Length: 1);
        for (var node = module.Size - 1; node >= module.Terminals; node--)
        {
            if (!arrivals[node].IsReached)
            {
                continue;
            }

            var length = arrivals[node].Length;
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                ref var child = ref arrivals[children[state]];
                if (dominance.Allows(module.PositionOf(node), state) && (!child.IsReached || child.Length > length))
                {
                    child = new(node, state, length + 1);
                }
            }
        }

        return arrivals;
    }

    /// <summary>A node at which the change moves the input's module fatally, and the state that the module leaves.</summary>
    private (int Node, int ModuleBefore)? FindFatalNode(int input, int from, int to)
    {
        var index = _view.Parents[input];
        if (index == CompiledStructure.NoParent)
        {
            return null;
        }

        var module = _view.Modules[index];
        var position = _positions[input];
        for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
        {
            if (!_arrivals[index][node].IsReached)
            {
                continue;
            }

            var before = module.Children(node)[from];
            var after = module.Children(node)[to];
            if (_fatal[index][1] && _dominance[index].CanExceed(before, after))
            {
                return (node, 1);
            }

            if (_fatal[index][0] && _dominance[index].CanExceed(after, before))
            {
                return (node, 0);
            }
        }

        return null;
    }

    /// <summary>Empties a stack of inputs' states, replacing each module's by states of variables that force it.</summary>
    private List<Assignment> InVariables(Stack<Assignment> pending)
    {
        var variables = new List<Assignment>();
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (_view.IsVariable(next.Variable))
            {
                variables.Add(next);
                continue;
            }

            // To separate the root from one terminal is to lead it to the other.
            var index = next.Variable - _view.VariableCount;
            var root = _view.Modules[index].Roots[0];
            if (next.State == 1)
            {
                Separate(index, upper: root, lower: 0, pending);
            }
            else
            {
                Separate(index, upper: 1, lower: root, pending);
            }
        }

        return variables;
    }

    /// <summary>Notes states of inputs that lead from a module's root to a node.</summary>
    private void LeadTo(int index, int node, Stack<Assignment> states)
    {
        var module = _view.Modules[index];
        while (node != module.Roots[0])
        {
            var arrival = _arrivals[index][node];
            states.Push(new(module.Inputs[module.PositionOf(arrival.Parent)], arrival.State));
            node = arrival.Parent;
        }
    }

    /// <summary>Notes states of inputs that lead one node to terminal 1 and another to terminal 0. There must be such states.</summary>
    private void Separate(int index, int upper, int lower, Stack<Assignment> states)
    {
        var module = _view.Modules[index];
        var dominance = _dominance[index];
        int Top(int first, int second) => Math.Min(module.PositionOf(first), module.PositionOf(second));
        for (var position = Top(upper, lower); position < module.Inputs.Length; position = Top(upper, lower))
        {
            // Of the states that keep the two apart, take the one that skips most inputs, for a short witness.
            // Any cofactors lie below the pair itself, so the first such state replaces this start.
            var best = (State: 0, Upper: upper, Lower: lower);
            for (var state = 0; state < module.InputStates[position]; state++)
            {
                var nextUpper = module.Cofactor(upper, position, state);
                var nextLower = module.Cofactor(lower, position, state);
                var skipsAsMany = Top(nextUpper, nextLower) >= Top(best.Upper, best.Lower);
                if (skipsAsMany && dominance.Allows(position, state) && dominance.CanExceed(nextUpper, nextLower))
                {
                    best = (state, nextUpper, nextLower);
                }
            }

            states.Push(new(module.Inputs[position], best.State));
            upper = best.Upper;
            lower = best.Lower;
        }
    }

    /// <summary>The last edge of a path from the root, and the number of nodes on that path. The root's own has no edge.</summary>
    private readonly record struct Arrival(int Parent, int State, int Length)
    {
        public bool IsReached => Length > 0;
    }
}
