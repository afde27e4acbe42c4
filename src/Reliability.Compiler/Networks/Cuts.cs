using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Networks;

/// <summary>
/// The greatest flow as the least cut: the state is the cheapest cut so far for each way to share the frontier between
/// the sides.
/// </summary>
/// <remarks>
/// A state is the set of failed frontier places, then a cost for each set of places on the source's side. The source and
/// the sink always count as on their own side, whatever the set says of them.
/// </remarks>
internal sealed class Cuts : IFrontier
{
    /// <summary>A state doubles with each vertex, and at this width takes four megabytes.</summary>
    private const int MostVertices = 20;

    private readonly int _source;
    private readonly int _sink;

    /// <summary>For each vertex, the greatest total capacity of its links that are still to come.</summary>
    private readonly long[] _capacityLeft;

    /// <summary>No flow is greater, so no cost has to be told from this.</summary>
    private readonly int _ceiling;
    private int[] _state = [];

    /// <summary>The vertices that are still in the frontier after the current decision.</summary>
    private int[] _staying = [];
    private Decision _decision = null!;
    private int _decisionsLeft;

    /// <param name="network">The graph.</param>
    /// <param name="capacities">The greatest value of each link's input.</param>
    public Cuts(Network network, int[] capacities)
    {
        _source = network.Terminals[0];
        _sink = network.Terminals[1];
        _capacityLeft = new long[network.VertexCount];
        for (var link = 0; link < capacities.Length; link++)
        {
            _capacityLeft[network.Links[link].From] += Math.Max(0, capacities[link]);
            _capacityLeft[network.Links[link].To] += Math.Max(0, capacities[link]);
        }

        _ceiling = (int)Math.Min(int.MaxValue, Math.Min(_capacityLeft[_source], _capacityLeft[_sink]));
        _decisionsLeft = network.Links.Count + network.UnreliableVertices.Count;
    }

    public int Widest => MostVertices;

    public void Begin(Decision decision, int[] values)
    {
        _decision = decision;
        _decisionsLeft--;
        _staying = [.. decision.Frontier.Where((_, place) => !decision.Closing.Contains(place))];
        if (_state.Length <= 1 << decision.Frontier.Length)
        {
            _state = new int[1 + (1 << decision.Frontier.Length)];
        }

        if (!decision.IsVertex)
        {
            var capacity = Math.Max(0, values.Max());
            _capacityLeft[decision.Frontier[decision.From]] -= capacity;
            _capacityLeft[decision.Frontier[decision.To]] -= capacity;
        }
    }

    public int? Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next)
    {
        var failed = state.IsEmpty ? 0 : state[0];
        var costs = Open(state);
        if (_decision.IsVertex)
        {
            failed |= value == 0 ? 1 << _decision.From : 0;
        }
        else if (value > 0 && (failed & _decision.Ends) == 0)
        {
            AddLink(costs, value);
        }

        foreach (var place in _decision.Closing)
        {
            var before = (1 << place) - 1;
            failed = (failed & before) | ((failed >> 1) & ~before);
            costs = Close(costs, place);
        }

        Flatten(costs);
        _state[0] = failed;
        next = _state.AsSpan(0, 1 + costs.Length);

        // After the last decision the frontier is empty, and the one cost left is the least cut.
        return _decisionsLeft == 0 ? costs[0] : null;
    }

    /// <summary>No later link touches the vertex at this place, so it goes to whichever side is cheaper.</summary>
    private static Span<int> Close(Span<int> costs, int place)
    {
        var before = (1 << place) - 1;
        var count = costs.Length / 2;
        for (var sides = 0; sides < count; sides++)
        {
            // The same set with a gap at the place. It is never the smaller number, so this can be done in place.
            var onSinkSide = (sides & before) | ((sides & ~before) << 1);
            costs[sides] = Math.Min(costs[onSinkSide], costs[onSinkSide | (1 << place)]);
        }

        return costs.Slice(0, count);
    }

    /// <summary>The costs over the whole frontier. A vertex that opens has no link yet, so its side makes no difference.</summary>
    private Span<int> Open(ReadOnlySpan<int> state)
    {
        var costs = _state.AsSpan(1, 1 << _decision.Frontier.Length);
        if (state.IsEmpty)
        {
            costs.Clear();
            return costs;
        }

        var oldPlaces = (1 << _decision.FirstOpening) - 1;
        for (var sides = 0; sides < costs.Length; sides++)
        {
            costs[sides] = state[1 + (sides & oldPlaces)];
        }

        return costs;
    }

    /// <summary>Charges a link to each cut that it crosses; a directed one only if it leaves the source's side.</summary>
    private void AddLink(Span<int> costs, int capacity)
    {
        var from = _decision.Frontier[_decision.From];
        var to = _decision.Frontier[_decision.To];
        for (var sides = 0; sides < costs.Length; sides++)
        {
            var startsAtSourceSide = from == _source || (from != _sink && (sides & (1 << _decision.From)) != 0);
            var endsAtSourceSide = to == _source || (to != _sink && (sides & (1 << _decision.To)) != 0);
            if (startsAtSourceSide != endsAtSourceSide && (startsAtSourceSide || !_decision.IsDirected))
            {
                costs[sides] = (int)Math.Min(_ceiling, (long)costs[sides] + capacity);
            }
        }
    }

    /// <summary>
    /// Moving a vertex across costs at most its remaining links, so no greater difference between two costs can matter.
    /// Cutting such differences down makes many states one.
    /// </summary>
    private void Flatten(Span<int> costs)
    {
        for (var place = 0; place < _staying.Length; place++)
        {
            var left = _capacityLeft[_staying[place]];
            for (var sides = 0; sides < costs.Length; sides++)
            {
                costs[sides] = (int)Math.Min(costs[sides], costs[sides ^ (1 << place)] + left);
            }
        }
    }
}
