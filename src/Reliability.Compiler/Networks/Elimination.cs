using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>
/// Finds a tree decomposition greedily. To eliminate a vertex is to unite the fragments around it, so that its neighbours
/// become the boundary of one. Vertices with two neighbours go first, which folds chains; then those with three, and so on.
/// </summary>
internal sealed class Elimination
{
    /// <summary>A boundary of seven vertices has 877 partitions. One more, and they pass what a module's states may be.</summary>
    public const int WidestBoundary = 7;

    /// <summary>A hub with more fragments is not searched for those that a union could take in, as that would be quadratic.</summary>
    private const int MostFragmentsSearched = 32;

    private readonly StepBudget _budget;

    /// <summary>Every fragment so far. One that has become a part of another is null.</summary>
    private readonly List<Fragment?> _fragments = [];
    private readonly SortedSet<int>[] _fragmentsAt;
    private readonly SortedSet<int>[] _neighbours;

    /// <summary>The vertices that are eliminated already, or that touch a fragment which stays single.</summary>
    private readonly bool[] _isOutOfPlay;

    /// <summary>The size of the largest fragment at each vertex.</summary>
    private readonly int[] _largest;

    /// <summary>The vertices that can be eliminated, the best first, and the entry of each, by which it can be removed.</summary>
    private readonly SortedSet<Rank> _candidates = [];
    private readonly Rank?[] _ranks;

    public Elimination(int vertexCount, List<Fragment> singles, StepBudget budget)
    {
        _budget = budget;
        _fragmentsAt = [.. Enumerable.Range(0, vertexCount).Select(_ => new SortedSet<int>())];
        _neighbours = [.. Enumerable.Range(0, vertexCount).Select(_ => new SortedSet<int>())];
        _isOutOfPlay = new bool[vertexCount];
        _largest = new int[vertexCount];
        _ranks = new Rank?[vertexCount];
        foreach (var fragment in singles)
        {
            Array.ForEach(fragment.Boundary, end => _isOutOfPlay[end] |= fragment.StaysSingle);
            Add(fragment);
        }

        for (var vertex = 0; vertex < vertexCount; vertex++)
        {
            RankAnew(vertex);
        }
    }

    /// <summary>The fragments that are no part of another. Together they are the network.</summary>
    public List<Fragment> Fragments => [.. _fragments.OfType<Fragment>()];

    /// <summary>Goes on for as long as a vertex has at most so many neighbours. False if none had.</summary>
    public bool Continue(int widest)
    {
        var countBefore = _fragments.Count;
        while (_candidates.Count > 0 && _candidates.Min.Neighbours <= widest)
        {
            Eliminate(_candidates.Min.Vertex);
        }

        return _fragments.Count > countBefore;
    }

    private void Eliminate(int vertex)
    {
        int[] boundary = [.. _neighbours[vertex]];
        _budget.Record(1 + (boundary.Length * boundary.Length));
        var indexes = new SortedSet<int>(_fragmentsAt[vertex]);
        foreach (var end in boundary.Where(end => _fragmentsAt[end].Count <= MostFragmentsSearched))
        {
            indexes.UnionWith(_fragmentsAt[end].Where(index => LiesWithin(_fragments[index]!, boundary)));
        }

        List<Fragment> parts = [.. indexes.Select(Take).OrderByDescending(part => part.Size)];
        _isOutOfPlay[vertex] = true;
        RankAnew(vertex);
        Array.ForEach(boundary, end => _neighbours[end].Remove(vertex));
        Add(new(parts, boundary));
        Array.ForEach(boundary, RankAnew);
    }

    private static bool LiesWithin(Fragment fragment, int[] boundary) =>
        !fragment.StaysSingle && fragment.Boundary.All(boundary.Contains);

    private Fragment Take(int index)
    {
        var fragment = _fragments[index]!;
        _fragments[index] = null;
        Array.ForEach(fragment.Boundary, end => _fragmentsAt[end].Remove(index));
        return fragment;
    }

    private void Add(Fragment fragment)
    {
        foreach (var end in fragment.Boundary)
        {
            _fragmentsAt[end].Add(_fragments.Count);
            _neighbours[end].UnionWith(fragment.Boundary.Where(other => other != end));
            _largest[end] = Math.Max(_largest[end], fragment.Size);
        }

        _fragments.Add(fragment);
    }

    private void RankAnew(int vertex)
    {
        if (_ranks[vertex] is { } old)
        {
            _candidates.Remove(old);
            _ranks[vertex] = null;
        }

        var neighbours = _neighbours[vertex];
        if (_isOutOfPlay[vertex] || neighbours.Count > WidestBoundary || _fragmentsAt[vertex].Count == 0)
        {
            return;
        }

        // Within a chain it makes no difference which vertex is next, so it goes on from one end.
        var newPairs =
            neighbours.Count <= 2 ? 0 : neighbours.Sum(one => neighbours.Count(other => AreApart(one, other)));
        var rank = new Rank(neighbours.Count, newPairs, _largest[vertex], vertex);
        _ranks[vertex] = rank;
        _candidates.Add(rank);
    }

    private bool AreApart(int one, int other) => one < other && !_neighbours[one].Contains(other);

    /// <summary>Few neighbours first; then few pairs of them that become neighbours; then growing a large fragment further.</summary>
    private readonly record struct Rank(int Neighbours, int NewPairs, int Largest, int Vertex) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            (Neighbours, NewPairs, -Largest, Vertex).CompareTo(
                (other.Neighbours, other.NewPairs, -other.Largest, other.Vertex)
            );
    }
}
