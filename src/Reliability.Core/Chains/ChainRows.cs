namespace Reliability.Core.Chains;

/// <summary>
/// Collects a chain's transitions, state after state. Rates to one target are added up, and what moves nothing is left out.
/// </summary>
internal sealed class ChainRows(int stateCount)
{
    private readonly List<int> _rowStarts = [0];
    private readonly List<int> _targets = [];
    private readonly List<double> _rates = [];
    private readonly double[] _rateTo = new double[stateCount];

    /// <summary>Adds a transition from the state whose row is open.</summary>
    public void Add(int target, double rate)
    {
        if (rate == 0 || target == _rowStarts.Count - 1)
        {
            return;
        }

        if (_rateTo[target] == 0)
        {
            _targets.Add(target);
        }

        _rateTo[target] += rate;
    }

    public void EndRow()
    {
        for (var i = _rates.Count; i < _targets.Count; i++)
        {
            _rates.Add(_rateTo[_targets[i]]);
            _rateTo[_targets[i]] = 0;
        }

        _rowStarts.Add(_targets.Count);
    }

    public LabelledChain ToChain(double[] initial, int[] labels, int labelCount) =>
        new([.. _rowStarts], [.. _targets], [.. _rates], initial, labels, labelCount);
}
