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
    private readonly int[] _least;
    private readonly int[] _most;
    private readonly Trend[] _trends;
    private readonly PairTable _known = new();
    private readonly Stack<(int Upper, int Lower, int State)> _path = new();

    /// <param name="module">Any module.</param>
    /// <param name="allows">Whether an input may be in a state; null if all may be in any.</param>
    /// <param name="budget">Pays for each node and pair.</param>
    public Dominance(Module module, Func<int, int, bool>? allows, AnalysisBudget budget)
    {
        (_module, _allows, _budget) = (module, allows, budget);
        (_least, _most, _trends) = (new int[module.Size], new int[module.Size], new Trend[module.Size]);
        for (var node = 0; node < module.Terminals; node++)
        {
            _least[node] = _most[node] = node;
        }

        for (var node = module.Terminals; node < module.Size; node++)
        {
            budget.Spend();
            var children = module.Children(node);
            _least[node] = int.MaxValue;
            for (var state = 0; state < children.Length; state++)
            {
                if (Allows(module.PositionOf(node), state))
                {
                    (_least[node], _most[node]) = (
                        Math.Min(_least[node], _least[children[state]]),
                        Math.Max(_most[node], _most[children[state]])
                    );
                }
            }

            _trends[node] =
                allows is not null ? Trend.Mixed
                : IsOrdered(children, rising: true) ? Trend.Rising
                : IsOrdered(children, rising: false) ? Trend.Falling
                : Trend.Mixed;
        }
    }

    public bool Allows(int position, int state) => _allows?.Invoke(_module.Inputs[position], state) ?? true;

    public bool IsExtreme(int node, int terminal) => _least[node] == terminal || _most[node] == terminal;

    /// <summary>The trend of the whole module in the input at a position. It needs all states to be allowed.</summary>
    public Trend TrendAt(int position)
    {
        var trend = _trends[_module.FirstNode(position)];
        for (var node = _module.FirstNode(position); node < _module.EndNode(position); node++)
        {
            trend = _trends[node] == trend ? trend : Trend.Mixed;
        }

        return trend;
    }

    public bool CanExceed(int upper, int lower)
    {
        var answer = Settled(upper, lower);
        for (var state = 0; answer is null || _path.Count > 0; )
        {
            if (answer is not null)
            {
                (upper, lower, state) = _path.Pop();
            }

            var position = Math.Min(_module.PositionOf(upper), _module.PositionOf(lower));
            var (first, last) = StatesToTry(upper, lower, position);
            answer ??= false;
            for (state = Math.Max(state, first); state <= last && answer == false; state++)
            {
                answer = Allows(position, state)
                    ? Settled(_module.Cofactor(upper, position, state), _module.Cofactor(lower, position, state))
                    : false;
            }

            if (answer is null)
            {
                _path.Push((upper, lower, state));
                (upper, lower, state) = (
                    _module.Cofactor(upper, position, state - 1),
                    _module.Cofactor(lower, position, state - 1),
                    0
                );
            }
            else
            {
                _budget.Spend();
                _known.Add(upper, lower, answer.Value ? 1 : 0);
            }
        }

        return answer.Value;
    }

    private bool? Settled(int upper, int lower) =>
        upper == lower || _most[upper] <= _least[lower] ? false
        : _least[upper] == _most[upper] || _least[lower] == _most[lower] ? true
        : _known.TryGet(upper, lower, out var answer) ? answer == 1
        : null;

    private (int First, int Last) StatesToTry(int upper, int lower, int position)
    {
        var last = _module.InputStates[position] - 1;
        var (trend, wantsHigh) =
            _module.PositionOf(lower) != position ? (_trends[upper], true)
            : _module.PositionOf(upper) != position ? (_trends[lower], false)
            : (Trend.Mixed, false);
        return trend == Trend.Mixed ? (0, last)
            : trend == Trend.Rising == wantsHigh ? (last, last)
            : (0, 0);
    }

    private bool IsOrdered(ReadOnlySpan<int> children, bool rising)
    {
        for (var state = 1; state < children.Length; state++)
        {
            if (
                rising
                    ? CanExceed(children[state - 1], children[state])
                    : CanExceed(children[state], children[state - 1])
            )
            {
                return false;
            }
        }

        return true;
    }
}
