using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>How a function moves as one of its inputs rises.</summary>
internal enum Trend : byte
{
    Mixed,
    Rising,
    Falling,
}

/// <summary>Decides whether one node of a module can reach a higher terminal than another for the same inputs.</summary>
/// <remarks>
/// The two nodes are walked side by side. Where just one of them tests an input and its trend is known, only its extreme
/// child matters, which keeps the number of pairs close to the number of nodes.
/// </remarks>
internal sealed class Dominance
{
    private readonly Module _module;
    private readonly Func<int, int, bool>? _allows;
    private readonly AnalysisBudget _budget;

    // For each node: the lowest and highest terminal that allowed states lead to, and its trend in its own input.
    private readonly int[] _least;
    private readonly int[] _most;
    private readonly Trend[] _trends;

    // The pairs that have been walked: 1 if the first can exceed the second, else 0.
    private readonly PairTable _known = new();

    // The pairs that wait for an answer about their cofactors, each with the state to try next.
    private readonly Stack<(int Upper, int Lower, int NextState)> _path = new();

    /// <param name="module">Any module.</param>
    /// <param name="allows">Whether an input may be in a state; null if all may be in any.</param>
    /// <param name="budget">Pays for each node and pair.</param>
    public Dominance(Module module, Func<int, int, bool>? allows, AnalysisBudget budget)
    {
        _module = module;
        _allows = allows;
        _budget = budget;
        _least = new int[module.Size];
        _most = new int[module.Size];
        _trends = new Trend[module.Size];
        for (var node = 0; node < module.Terminals; node++)
        {
            _least[node] = _most[node] = node;
        }

        // Children first: a node's trend comes from comparing its children, which uses the trends below.
        for (var node = module.Terminals; node < module.Size; node++)
        {
            budget.Spend();
            var children = module.Children(node);
            _least[node] = int.MaxValue;
            for (var state = 0; state < children.Length; state++)
            {
                if (Allows(module.PositionOf(node), state))
                {
                    _least[node] = Math.Min(_least[node], _least[children[state]]);
                    _most[node] = Math.Max(_most[node], _most[children[state]]);
                }
            }

            // A trend lets the walk try one extreme state alone, which is wrong if that state may be forbidden.
            _trends[node] = allows is null ? TrendOf(children) : Trend.Mixed;
        }
    }

    public bool Allows(int position, int state) => _allows?.Invoke(_module.Inputs[position], state) ?? true;

    /// <summary>Whether the terminal is the lowest or highest that the node reaches. In a Boolean module: whether it is reached.</summary>
    public bool IsExtreme(int node, int terminal) => _least[node] == terminal || _most[node] == terminal;

    /// <summary>The trend of the whole module in the input at a position. It needs all states to be allowed.</summary>
    public Trend TrendAt(int position)
    {
        var trend = _trends[_module.FirstNode(position)];
        for (var node = _module.FirstNode(position); node < _module.EndNode(position); node++)
        {
            if (_trends[node] != trend)
            {
                return Trend.Mixed;
            }
        }

        return trend;
    }

    /// <summary>Whether some allowed states lead <paramref name="upper"/> to a higher terminal than <paramref name="lower"/>.</summary>
    public bool CanExceed(int upper, int lower)
    {
        // A depth-first search on a stack of its own, since a diagram can be deeper than the call stack.
        // At the top of the loop, a null answer means that (upper, lower) is new. Any other is that of a finished pair,
        // and goes to the pair that waits for it.
        var answer = Settled(upper, lower);
        var state = 0;
        while (answer is null || _path.Count > 0)
        {
            if (answer is null)
            {
                answer = false;
                state = 0;
            }
            else
            {
                (upper, lower, state) = _path.Pop();
            }

            // One state in which the cofactors can exceed is enough. Stop there, or at a pair that needs a walk.
            var position = Math.Min(_module.PositionOf(upper), _module.PositionOf(lower));
            var (first, last) = StatesToTry(upper, lower, position);
            for (state = Math.Max(state, first); state <= last && answer == false; state++)
            {
                if (Allows(position, state))
                {
                    answer = Settled(
                        _module.Cofactor(upper, position, state),
                        _module.Cofactor(lower, position, state)
                    );
                }
            }

            if (answer is null)
            {
                _path.Push((upper, lower, state));
                var unsettledState = state - 1;
                upper = _module.Cofactor(upper, position, unsettledState);
                lower = _module.Cofactor(lower, position, unsettledState);
            }
            else
            {
                _budget.Spend();
                _known.Add(upper, lower, answer.Value ? 1 : 0);
            }
        }

        return answer.Value;
    }

    /// <summary>The answer for a pair if it needs no walk, otherwise null.</summary>
    private bool? Settled(int upper, int lower)
    {
        if (upper == lower || _most[upper] <= _least[lower])
        {
            return false;
        }

        // The highest of upper is above the lowest of lower. If one node is constant, the other is free to take its extreme.
        if (_least[upper] == _most[upper] || _least[lower] == _most[lower])
        {
            return true;
        }

        return _known.TryGet(upper, lower, out var answer) ? answer == 1 : null;
    }

    private (int First, int Last) StatesToTry(int upper, int lower, int position)
    {
        // If only one of the nodes tests the input, the best state is the one that makes upper highest, or lower lowest.
        var last = _module.InputStates[position] - 1;
        var onlyUpperTests = _module.PositionOf(lower) != position;
        if (onlyUpperTests && _trends[upper] != Trend.Mixed)
        {
            return _trends[upper] == Trend.Rising ? (last, last) : (0, 0);
        }

        var onlyLowerTests = _module.PositionOf(upper) != position;
        if (onlyLowerTests && _trends[lower] != Trend.Mixed)
        {
            return _trends[lower] == Trend.Rising ? (0, 0) : (last, last);
        }

        return (0, last);
    }

    private Trend TrendOf(ReadOnlySpan<int> children)
    {
        if (IsOrdered(children, rising: true))
        {
            return Trend.Rising;
        }

        return IsOrdered(children, rising: false) ? Trend.Falling : Trend.Mixed;
    }

    private bool IsOrdered(ReadOnlySpan<int> children, bool rising)
    {
        for (var state = 1; state < children.Length; state++)
        {
            var before = children[state - 1];
            var after = children[state];
            var breaksOrder = rising ? CanExceed(before, after) : CanExceed(after, before);
            if (breaksOrder)
            {
                return false;
            }
        }

        return true;
    }
}
