using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Which neighbour of a growing region to add next.</summary>
internal enum GrowthRule
{
    /// <summary>Breadth first, which sweeps a grid.</summary>
    Nearest,

    /// <summary>The one that widens the frontier least.</summary>
    Narrowest,

    /// <summary>The same, but depth first on a tie, which follows the branches of a tree.</summary>
    NarrowestNewest,
}

/// <summary>Orders a network's vertices by growing one connected region at a time, greedily.</summary>
internal sealed class VertexOrder
{
    private const int Unplaced = int.MaxValue;

    /// <summary>Vertices are found at times from 1.</summary>
    private const int NotFound = 0;

    private readonly int[][] _neighbours;
    private readonly GrowthRule _rule;
    private readonly int[] _places;

    /// <summary>When each vertex first got a placed neighbour, or under the depth-first rule when it last did.</summary>
    private readonly int[] _foundAt;
    private readonly int[] _unplacedNeighbours;

    /// <summary>For each vertex, how many placed ones wait only for it, and so leave the frontier when it is placed.</summary>
    private readonly int[] _closes;

    /// <summary>The unplaced neighbours of the region, the best first.</summary>
    private readonly SortedSet<(int, int, int, int Vertex)> _candidates = [];

    /// <summary>The entry of each candidate, by which it can be removed.</summary>
    private readonly (int, int, int, int Vertex)[] _entries;

    private VertexOrder(int[][] neighbours, GrowthRule rule)
    {
        _neighbours = neighbours;
        _rule = rule;
        _places = new int[neighbours.Length];
        _places.AsSpan().Fill(Unplaced);
        _foundAt = new int[neighbours.Length];
        _unplacedNeighbours = Array.ConvertAll(neighbours, others => others.Length);
        _closes = new int[neighbours.Length];
        _entries = new (int, int, int, int)[neighbours.Length];
    }

    /// <summary>The place of each vertex.</summary>
    public static int[] Grow(int[][] neighbours, int start, GrowthRule rule, StepBudget budget)
    {
        var order = new VertexOrder(neighbours, rule);
        order.Place(start, place: 0, budget);
        var firstUnplaced = 0;
        for (var place = 1; place < neighbours.Length; place++)
        {
            while (order.IsPlaced(firstUnplaced))
            {
                firstUnplaced++;
            }

            // With no candidate the region is complete, and a new one starts.
            var vertex = order._candidates.Count > 0 ? order._candidates.Min.Vertex : firstUnplaced;
            order.Place(vertex, place, budget);
        }

        return order._places;
    }

    private bool IsPlaced(int vertex) => _places[vertex] != Unplaced;

    private void Place(int vertex, int place, StepBudget budget)
    {
        budget.Record(_neighbours[vertex].Length);
        _candidates.Remove(_entries[vertex]);
        _places[vertex] = place;
        foreach (var other in _neighbours[vertex])
        {
            _unplacedNeighbours[other]--;
            if (_foundAt[other] == NotFound || _rule == GrowthRule.NarrowestNewest)
            {
                _foundAt[other] = place + 1;
            }

            if (IsPlaced(other))
            {
                CreditLastNeighbour(other);
            }
            else
            {
                Rank(other);
            }
        }

        CreditLastNeighbour(vertex);
    }

    /// <summary>A placed vertex with one neighbour left leaves the frontier when that neighbour is placed.</summary>
    private void CreditLastNeighbour(int placed)
    {
        if (_unplacedNeighbours[placed] == 1)
        {
            var last = Array.Find(_neighbours[placed], other => !IsPlaced(other));
            _closes[last]++;
            Rank(last);
        }
    }

    private void Rank(int vertex)
    {
        // Placing the vertex adds it to the frontier, unless it has no neighbour to wait for.
        var unplaced = _unplacedNeighbours[vertex];
        var growth = Math.Min(1, unplaced) - _closes[vertex];
        _candidates.Remove(_entries[vertex]);
        _entries[vertex] = _rule switch
        {
            GrowthRule.Nearest => (_foundAt[vertex], growth, unplaced, vertex),
            GrowthRule.Narrowest => (growth, _foundAt[vertex], unplaced, vertex),
            _ => (growth, -_foundAt[vertex], unplaced, vertex),
        };
        _candidates.Add(_entries[vertex]);
    }
}
