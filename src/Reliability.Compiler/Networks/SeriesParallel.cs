using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Networks;

/// <summary>
/// Replaces parallel links, and chains through vertices that are no terminals, by single links, and drops dead ends, until
/// none is left. Each new link's input is an ordinary term over the old ones, so it becomes a module.
/// </summary>
internal sealed class SeriesParallel
{
    /// <summary>A sweep has an edge for each value of a link, so greater capacities are better added as it goes.</summary>
    private const int MostJoinedCapacity = 16;

    private readonly LogicGraph _graph;
    private readonly bool _isFlow;
    private readonly int[] _vertexInputs;

    /// <summary>For each vertex, the arcs to each neighbour. Both ends hold the same list.</summary>
    private readonly SortedDictionary<int, SortedDictionary<int, List<Arc>>> _bundles = [];

    private SeriesParallel(LogicGraph graph, bool isFlow, int[] vertexInputs)
    {
        _graph = graph;
        _isFlow = isFlow;
        _vertexInputs = vertexInputs;
    }

    /// <param name="graph">Takes the new terms.</param>
    /// <param name="section">It has no loops.</param>
    /// <param name="vertexInputs">For each vertex, the literal that says whether it works.</param>
    /// <param name="isFlow">Whether the arcs' inputs are capacities.</param>
    public static Section Reduce(LogicGraph graph, Section section, int[] vertexInputs, bool isFlow)
    {
        var reduction = new SeriesParallel(graph, isFlow, vertexInputs);
        section.Arcs.ForEach(reduction.Add);
        reduction.RemoveVertices([.. section.Terminals]);
        var arcs =
            from vertex in reduction._bundles
            from bundle in vertex.Value
            where vertex.Key < bundle.Key
            from arc in bundle.Value
            select arc;
        return section with { Arcs = [.. arcs] };
    }

    private void Add(Arc arc)
    {
        if (!NeighboursOf(arc.From).TryGetValue(arc.To, out var bundle))
        {
            bundle = [];
            NeighboursOf(arc.From).Add(arc.To, bundle);
            NeighboursOf(arc.To).Add(arc.From, bundle);
        }

        var twin = bundle.FindLastIndex(other => other.Directed == arc.Directed && other.CanLeave(arc.From));
        if (twin >= 0 && InParallel(bundle[twin].Input, arc.Input) is { } both)
        {
            bundle[twin] = arc with { Input = both };
        }
        else
        {
            bundle.Add(arc);
        }
    }

    private SortedDictionary<int, List<Arc>> NeighboursOf(int vertex)
    {
        if (!_bundles.TryGetValue(vertex, out var neighbours))
        {
            neighbours = [];
            _bundles.Add(vertex, neighbours);
        }

        return neighbours;
    }

    private void RemoveVertices(HashSet<int> terminals)
    {
        var pending = new Queue<int>(_bundles.Keys);
        while (pending.Count > 0)
        {
            _graph.Budget.Record(1);
            var vertex = pending.Dequeue();
            if (terminals.Contains(vertex) || !_bundles.TryGetValue(vertex, out var own) || own.Count > 2)
            {
                continue;
            }

            int[] neighbours = [.. own.Keys];
            var bypasses = neighbours is [var one, var other] ? Bypasses(one, vertex, other) : [];
            if (bypasses is null)
            {
                continue;
            }

            _bundles.Remove(vertex);
            foreach (var neighbour in neighbours)
            {
                _bundles[neighbour].Remove(vertex);
                pending.Enqueue(neighbour);
            }

            bypasses.ForEach(Add);
        }
    }

    /// <summary>The arcs that take the place of a vertex between two others; null if they would have to share an input.</summary>
    private List<Arc>? Bypasses(int one, int middle, int other)
    {
        var first = _bundles[middle][one];
        var second = _bundles[middle][other];
        if (first is [{ Directed: false } left] && second is [{ Directed: false } right])
        {
            return [new(one, other, Directed: false, InSeries(left, middle, right))];
        }

        var ways = new List<(int From, int To, Arc In, Arc Out)>();
        foreach (var (from, to) in ((int, int)[])[(one, other), (other, one)])
        {
            var arriving = _bundles[middle][from].FindAll(arc => arc.CanLeave(from));
            var leaving = _bundles[middle][to].FindAll(arc => arc.CanLeave(middle));
            if (arriving is [var into] && leaving is [var onward])
            {
                ways.Add((from, to, into, onward));
            }
            else if (arriving.Count > 0 && leaving.Count > 0)
            {
                return null;
            }
        }

        var servesBothWays = _vertexInputs[middle] != Literal.True || first.Concat(second).Any(arc => !arc.Directed);
        if (ways.Count == 2 && servesBothWays)
        {
            return null;
        }

        return ways.ConvertAll(way => new Arc(way.From, way.To, Directed: true, InSeries(way.In, middle, way.Out)));
    }

    private int InSeries(Arc first, int middle, Arc second)
    {
        var weaker = _graph.KthLargest([first.Input, second.Input], 2);
        return _graph.If(_vertexInputs[middle], weaker, Literal.False);
    }

    /// <summary>Null if the two are better kept apart.</summary>
    private int? InParallel(int one, int other)
    {
        if (!_isFlow)
        {
            return _graph.Or(one, other);
        }

        var capacity = _graph.BoundsOf(one).Max + _graph.BoundsOf(other).Max;
        return capacity <= MostJoinedCapacity ? _graph.Linear(new([one, other], [1, 1])) : null;
    }
}
