namespace Reliability.Core.Chains.Exploring;

/// <summary>Sets of numbers that can be joined. Each is known by its least number.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parents = [.. Enumerable.Range(0, count)];

    public int Find(int item)
    {
        while (_parents[item] != item)
        {
            _parents[item] = _parents[_parents[item]];
            item = _parents[item];
        }

        return item;
    }

    public void Join(int first, int second)
    {
        var firstSet = Find(first);
        var secondSet = Find(second);
        _parents[Math.Max(firstSet, secondSet)] = Math.Min(firstSet, secondSet);
    }

    public void Reset()
    {
        for (var item = 0; item < _parents.Length; item++)
        {
            _parents[item] = item;
        }
    }
}
