namespace Reliability.Core.Chains.Exploring;

/// <summary>Adds up weights by their targets.</summary>
internal sealed class BranchSum
{
    private readonly List<int> _targets = [];
    private double[] _weights = new double[16];

    public void Add(int target, double weight)
    {
        if (weight == 0)
        {
            return;
        }

        if (target >= _weights.Length)
        {
            Array.Resize(ref _weights, 2 * target);
        }

        if (_weights[target] == 0)
        {
            _targets.Add(target);
        }

        _weights[target] += weight;
    }

    /// <summary>Gives the sums in the order of their targets, and starts afresh.</summary>
    public Branches Take()
    {
        var targets = _targets.ToArray();
        Array.Sort(targets);
        var weights = new double[targets.Length];
        for (var index = 0; index < targets.Length; index++)
        {
            weights[index] = _weights[targets[index]];
            _weights[targets[index]] = 0;
        }

        _targets.Clear();
        return new(targets, weights);
    }
}
