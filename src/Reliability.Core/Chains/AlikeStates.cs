namespace Reliability.Core.Chains;

/// <summary>
/// Merges the states of a chain that the labels can never tell apart: those with one label, and the same rate into each
/// other block of such states. This finds every symmetry without being told of it.
/// </summary>
internal sealed class AlikeStates
{
    /// <summary>Sums of the same rates in another order differ by their rounding, which is less than this part.</summary>
    private const double SameRate = 1e-13;

    private readonly LabelledChain _chain;

    // The transitions, by the state that they lead to.
    private readonly int[] _sourceStarts;
    private readonly int[] _sources;
    private readonly double[] _sourceRates;

    // A block is a stretch of _states.
    private readonly int[] _states;
    private readonly int[] _placeOf;
    private readonly int[] _blockOf;
    private readonly int[] _starts;
    private readonly int[] _ends;

    // The blocks by which the others have not been split since they last changed.
    private readonly Stack<int> _pending = new();
    private readonly bool[] _isPending;
    private int _blockCount;

    private AlikeStates(LabelledChain chain)
    {
        var n = chain.StateCount;
        _chain = chain;
        _sourceStarts = new int[n + 1];
        _sources = new int[chain.Targets.Length];
        _sourceRates = new double[chain.Targets.Length];
        _states = [.. Enumerable.Range(0, n)];
        _placeOf = new int[n];
        _blockOf = new int[n];
        _starts = new int[n];
        _ends = new int[n];
        _isPending = new bool[n];
    }

    /// <summary>
    /// The merged chain, and the state of it that each old state became. States keep their order, so 0 stays 0.
    /// </summary>
    public static (LabelledChain Chain, int[] NewStates) Merge(LabelledChain chain)
    {
        var blocks = new AlikeStates(chain);
        blocks.ListSources();
        blocks.SplitByLabel();
        blocks.Refine();
        return blocks.Quotient();
    }

    private void ListSources()
    {
        foreach (var target in _chain.Targets)
        {
            _sourceStarts[target + 1]++;
        }

        for (var state = 0; state < _chain.StateCount; state++)
        {
            _sourceStarts[state + 1] += _sourceStarts[state];
        }

        var free = (int[])_sourceStarts.Clone();
        for (var state = 0; state < _chain.StateCount; state++)
        {
            for (var i = _chain.RowStarts[state]; i < _chain.RowStarts[state + 1]; i++)
            {
                var place = free[_chain.Targets[i]]++;
                _sources[place] = state;
                _sourceRates[place] = _chain.Rates[i];
            }
        }
    }

    private void SplitByLabel()
    {
        var labels = (int[])_chain.Labels.Clone();
        Array.Sort(labels, _states);
        for (var place = 0; place < _states.Length; place++)
        {
            if (place == 0 || labels[place] != labels[place - 1])
            {
                _starts[_blockCount] = place;
                MarkPending(_blockCount);
                _blockCount++;
            }

            _ends[_blockCount - 1] = place + 1;
            _placeOf[_states[place]] = place;
            _blockOf[_states[place]] = _blockCount - 1;
        }
    }

    private void Refine()
    {
        var rateInto = new double[_states.Length];
        var touched = new List<int>();
        Comparison<int> byBlockAndRate = (first, second) =>
            _blockOf[first] == _blockOf[second]
                ? rateInto[first].CompareTo(rateInto[second])
                : _blockOf[first].CompareTo(_blockOf[second]);
        while (_pending.Count > 0)
        {
            var block = _pending.Pop();
            _isPending[block] = false;
            SumRatesInto(block, rateInto, touched);
            touched.Sort(byBlockAndRate);
            var first = 0;
            while (first < touched.Count)
            {
                var end = first + 1;
                var greatest = rateInto[touched[first]] * (1 + SameRate);
                while (
                    end < touched.Count
                    && _blockOf[touched[end]] == _blockOf[touched[first]]
                    && rateInto[touched[end]] <= greatest
                )
                {
                    end++;
                }

                SplitOff(touched, first, end);
                first = end;
            }

            foreach (var state in touched)
            {
                rateInto[state] = 0;
            }

            touched.Clear();
        }
    }

    /// <summary>Moves within a block cannot be seen, and a block of one state cannot be split, so neither is summed.</summary>
    private void SumRatesInto(int block, double[] rateInto, List<int> touched)
    {
        for (var place = _starts[block]; place < _ends[block]; place++)
        {
            var state = _states[place];
            for (var i = _sourceStarts[state]; i < _sourceStarts[state + 1]; i++)
            {
                var source = _sources[i];
                var home = _blockOf[source];
                if (home == block || _ends[home] - _starts[home] == 1)
                {
                    continue;
                }

                if (rateInto[source] == 0)
                {
                    touched.Add(source);
                }

                rateInto[source] += _sourceRates[i];
            }
        }
    }

    /// <summary>Gives some states of one block a block of their own, unless they are all that it has.</summary>
    private void SplitOff(List<int> states, int first, int end)
    {
        var old = _blockOf[states[first]];
        if (end - first == _ends[old] - _starts[old])
        {
            return;
        }

        var added = _blockCount++;
        _ends[added] = _ends[old];
        for (var i = first; i < end; i++)
        {
            var state = states[i];
            _ends[old]--;
            var displaced = _states[_ends[old]];
            _states[_placeOf[state]] = displaced;
            _placeOf[displaced] = _placeOf[state];
            _states[_ends[old]] = state;
            _placeOf[state] = _ends[old];
            _blockOf[state] = added;
        }

        _starts[added] = _ends[old];

        // Both parts are tried, as a rate into one is not found by subtraction. The rest is mostly larger, so it waits.
        MarkPending(old);
        MarkPending(added);
    }

    private void MarkPending(int block)
    {
        if (!_isPending[block])
        {
            _isPending[block] = true;
            _pending.Push(block);
        }
    }

    private (LabelledChain Chain, int[] NewStates) Quotient()
    {
        var newStates = new int[_states.Length];
        var numberOfBlock = new int?[_blockCount];
        var samples = new List<int>();
        var initial = new double[_blockCount];
        for (var state = 0; state < newStates.Length; state++)
        {
            if (numberOfBlock[_blockOf[state]] is not { } number)
            {
                number = samples.Count;
                numberOfBlock[_blockOf[state]] = number;
                samples.Add(state);
            }

            newStates[state] = number;
            initial[number] += _chain.Initial[state];
        }

        var rows = new ChainRows(_blockCount);
        foreach (var state in samples)
        {
            for (var i = _chain.RowStarts[state]; i < _chain.RowStarts[state + 1]; i++)
            {
                rows.Add(newStates[_chain.Targets[i]], _chain.Rates[i]);
            }

            rows.EndRow();
        }

        int[] labels = [.. samples.Select(state => _chain.Labels[state])];
        return (rows.ToChain(initial, labels, _chain.LabelCount), newStates);
    }
}
