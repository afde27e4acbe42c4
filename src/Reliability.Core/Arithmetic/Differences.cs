using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>
/// How much likelier one node of a Boolean module is to reach terminal 1 than another, found without subtracting their
/// probabilities: the two are walked side by side until they meet or one ends. In a monotone module every product is
/// then non-negative, so the difference keeps its digits however small it is.
/// </summary>
internal sealed class Differences
{
    private readonly Module _module;
    private readonly TupleTable _pairs = new();
    private readonly List<int>[] _pairsAt;
    private int[] _values = [];

    private Differences(Module module)
    {
        _module = module;
        _pairsAt = [.. module.Inputs.Select(_ => new List<int>())];
    }

    /// <summary>Finds the pairs that the differences between neighbouring children lead to; null if there are more than allowed.</summary>
    public static Differences? Find(Module module, long mostPairs)
    {
        var found = new Differences(module);
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                var children = module.Children(node);
                for (var state = 1; state < children.Length; state++)
                {
                    found.Note(children[state], children[state - 1]);
                }
            }

            // A pair's cofactors lie at later positions, so this list is complete and does not grow while it is read.
            foreach (var pair in found._pairsAt[position])
            {
                var upper = found._pairs[pair][0];
                var lower = found._pairs[pair][1];
                for (var state = 0; state < module.InputStates[position]; state++)
                {
                    found.Note(module.Cofactor(upper, position, state), module.Cofactor(lower, position, state));
                }

                if (found._pairs.Count > mostPairs)
                {
                    return null;
                }
            }
        }

        return found;
    }

    /// <summary>Writes the sums, given each node's probability of failure and of success, and returns the way to look one up.</summary>
    public Func<int, int, int> Write(Passes passes, int[] failure, int[] success)
    {
        int Negated(int value) =>
            value == Circuit.One ? Circuit.MinusOne : passes.Circuit.Sum(new Product(Circuit.MinusOne, value));

        // The value of success[upper] - success[lower]. Against a terminal, that is one of the other node's probabilities.
        int Between(int upper, int lower) =>
            (upper, lower) switch
            {
                _ when upper == lower => Circuit.Zero,
                (_, 0) => success[upper],
                (1, _) => failure[lower],
                (0, _) => Negated(success[lower]),
                (_, 1) => Negated(failure[upper]),
                _ => _values[_pairs.Add([upper, lower])],
            };

        // From the bottom up: a pair's difference is the mean of its cofactors' differences.
        _values = new int[_pairs.Count];
        for (var position = _module.Inputs.Length - 1; position >= 0; position--)
        {
            var below = new int[_module.InputStates[position]];
            foreach (var pair in _pairsAt[position])
            {
                var upper = _pairs[pair][0];
                var lower = _pairs[pair][1];
                for (var state = 0; state < below.Length; state++)
                {
                    below[state] = Between(
                        _module.Cofactor(upper, position, state),
                        _module.Cofactor(lower, position, state)
                    );
                }

                _values[pair] = passes.Mean(_module.Inputs[position], below);
            }
        }

        return Between;
    }

    private void Note(int upper, int lower)
    {
        var needsNoSum = upper == lower || upper < _module.Terminals || lower < _module.Terminals;
        if (needsNoSum)
        {
            return;
        }

        var nextNumber = _pairs.Count;
        var pair = _pairs.Add([upper, lower]);
        if (pair == nextNumber)
        {
            _pairsAt[Math.Min(_module.PositionOf(upper), _module.PositionOf(lower))].Add(pair);
        }
    }
}
