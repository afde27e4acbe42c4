using Reliability.Core.Structure;

namespace Reliability.Core.Chains;

/// <summary>
/// Joins one more input of a diagram to the chain of the inputs above it. A state's label is the node that those inputs
/// lead to, which is all that the inputs below need to know.
/// </summary>
internal sealed class ChainProduct
{
    // The pairs that stand for many, and are never left.
    private static readonly Pair s_failed = new(-1, -1);
    private static readonly Pair s_lost = new(-2, -2);

    private readonly PartChain _above;
    private readonly PartChain _input;
    private readonly Module _module;
    private readonly int _position;
    private readonly bool _failureIsFinal;

    private readonly List<Pair> _kept = [];

    // Every pair that was met, with its state once it is kept.
    private readonly Dictionary<Pair, int?> _met = [];

    /// <param name="above">The inputs above the position.</param>
    /// <param name="input">The input at the position.</param>
    /// <param name="module">A Boolean diagram.</param>
    /// <param name="position">The position in it.</param>
    /// <param name="failureIsFinal">Whether the chain ends when the diagram reaches 0.</param>
    public ChainProduct(PartChain above, PartChain input, Module module, int position, bool failureIsFinal)
    {
        _above = above;
        _input = input;
        _module = module;
        _position = position;
        _failureIsFinal = failureIsFinal;
    }

    /// <summary>The transitions that were followed, as a measure of the work.</summary>
    public long Work { get; private set; }

    public int KeptStates => _kept.Count;

    private int? LostState => _met.TryGetValue(s_lost, out var state) ? state : null;

    /// <summary>The whole product, merged; null if it passes a limit.</summary>
    public PartChain? Whole(int mostStates, long mostWork)
    {
        var waiting = new Queue<Pair>();
        Action<Pair> enqueue = waiting.Enqueue;
        MeetStarts(enqueue);
        while (waiting.Count > 0)
        {
            if (_met.Count > mostStates || Work > mostWork)
            {
                return null;
            }

            Keep(waiting.Dequeue(), enqueue);
        }

        return new(AlikeStates.Merge(ToChain()).Chain, _above.StartsAtBest && _input.StartsAtBest);
    }

    /// <summary>The likeliest states of the product, merged. What leads to any other leads to the lost state.</summary>
    public PartChain Likeliest(int mostStates)
    {
        var waiting = new SortedSet<(double Weight, int Above, int Input)>();
        var first = PairOf(0, 0);
        Action<Pair> enqueue = pair =>
            waiting.Add((pair == first ? double.PositiveInfinity : WeightOf(pair), pair.Above, pair.Input));
        MeetStarts(enqueue);
        while (_kept.Count < mostStates && waiting.Count > 0)
        {
            var likeliest = waiting.Max;
            waiting.Remove(likeliest);
            Keep(new(likeliest.Above, likeliest.Input), enqueue);
        }

        if (waiting.Count > 0 && LostState is null)
        {
            Keep(s_lost, enqueue);
        }

        var (chain, newStates) = AlikeStates.Merge(ToChain());
        var weights = new double[chain.StateCount];
        for (var state = 0; state < newStates.Length; state++)
        {
            weights[newStates[state]] += WeightOf(_kept[state]);
        }

        return new(chain, _above.StartsAtBest && _input.StartsAtBest)
        {
            Lost = LostState is { } lost ? newStates[lost] : null,
            Weights = weights,
        };
    }

    private static int[] StartsOf(LabelledChain chain) =>
        [.. Enumerable.Range(0, chain.StateCount).Where(state => chain.Initial[state] > 0)];

    /// <summary>The pairs that stand for many are kept before any other.</summary>
    private double WeightOf(Pair pair) =>
        pair.IsEnd ? double.MaxValue : _above.Weights[pair.Above] * _input.Weights[pair.Input];

    private Pair PairOf(int above, int input)
    {
        if (_failureIsFinal && above != _above.Lost && _above.Chain.Labels[above] == 0)
        {
            return s_failed;
        }

        if (above == _above.Lost || input == _input.Lost)
        {
            return s_lost;
        }

        var pair = new Pair(above, input);
        return _failureIsFinal && LabelOf(pair) == 0 ? s_failed : pair;
    }

    /// <summary>The lost state has the label after the last node.</summary>
    private int LabelOf(Pair pair)
    {
        if (pair.IsEnd)
        {
            return pair == s_lost ? _module.Size : 0;
        }

        return _module.Cofactor(_above.Chain.Labels[pair.Above], _position, _input.Chain.Labels[pair.Input]);
    }

    private IEnumerable<(Pair Pair, double Probability)> Starts()
    {
        var inputs = StartsOf(_input.Chain);
        foreach (var above in StartsOf(_above.Chain))
        {
            foreach (var input in inputs)
            {
                yield return (PairOf(above, input), _above.Chain.Initial[above] * _input.Chain.Initial[input]);
            }
        }
    }

    /// <summary>The pair of the two first states comes first, so that it is the first state of the product.</summary>
    private void MeetStarts(Action<Pair> enqueue)
    {
        Meet(PairOf(0, 0), enqueue);
        foreach (var (pair, _) in Starts())
        {
            Work++;
            Meet(pair, enqueue);
        }
    }

    private void Meet(Pair pair, Action<Pair> enqueue)
    {
        if (!_met.ContainsKey(pair))
        {
            _met.Add(pair, null);
            enqueue(pair);
        }
    }

    private void Keep(Pair pair, Action<Pair> enqueue)
    {
        _met[pair] = _kept.Count;
        _kept.Add(pair);
        foreach (var (target, _) in MovesFrom(pair))
        {
            Work++;
            Meet(target, enqueue);
        }
    }

    /// <summary>The two chains are independent, so they never move at once.</summary>
    private IEnumerable<(Pair Target, double Rate)> MovesFrom(Pair pair)
    {
        if (pair.IsEnd)
        {
            yield break;
        }

        var above = _above.Chain;
        for (var i = above.RowStarts[pair.Above]; i < above.RowStarts[pair.Above + 1]; i++)
        {
            yield return (PairOf(above.Targets[i], pair.Input), above.Rates[i]);
        }

        var input = _input.Chain;
        for (var i = input.RowStarts[pair.Input]; i < input.RowStarts[pair.Input + 1]; i++)
        {
            yield return (PairOf(pair.Above, input.Targets[i]), input.Rates[i]);
        }
    }

    private int StateOf(Pair pair) => _met[pair] ?? LostState!.Value;

    private LabelledChain ToChain()
    {
        var rows = new ChainRows(_kept.Count);
        foreach (var pair in _kept)
        {
            foreach (var (target, rate) in MovesFrom(pair))
            {
                rows.Add(StateOf(target), rate);
            }

            rows.EndRow();
        }

        var initial = new double[_kept.Count];
        foreach (var (pair, probability) in Starts())
        {
            initial[StateOf(pair)] += probability;
        }

        return rows.ToChain(initial, [.. _kept.Select(LabelOf)], labelCount: _module.Size + 1);
    }

    private readonly record struct Pair(int Above, int Input)
    {
        public bool IsEnd => this == s_failed || this == s_lost;
    }
}
