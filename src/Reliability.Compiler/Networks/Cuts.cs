using Reliability.Compiler.Definitions;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Networks;

/// <summary>The greatest flow as the least cut: the state is the cheapest cut so far for each way to share the frontier between the sides.</summary>
/// <remarks>
/// A state is the set of failed frontier places, then a cost for each set of places on the source's side. The source and the sink
/// always count as on their own side, whatever the set says of them.
/// </remarks>
internal sealed class Cuts : IFrontier
{
    private readonly int _source;
    private readonly int _sink;

    /// <summary>For each vertex, the greatest total capacity of its links that are still to come.</summary>
    private readonly long[] _capacityLeft;

    /// <summary>No flow is greater, so no cost has to be told from this.</summary>
    private readonly int _ceiling;
    private int[] _state = [];
    private int[] _open = [];
    private Decision _decision = null!;
    private int _decisionsLeft;

    /// <param name="network">The graph.</param>
    /// <param name="capacities">The greatest value of each link's input.</param>
    public Cuts(Network network, int[] capacities)
    {
        (_source, _sink, _capacityLeft) = (network.Terminals[0], network.Terminals[1], new long[network.VertexCount]);
        for (var link = 0; link < capacities.Length; link++)
        {
            _capacityLeft[network.Links[link].From] += Math.Max(0, capacities[link]);
            _capacityLeft[network.Links[link].To] += Math.Max(0, capacities[link]);
        }

        _ceiling = (int)Math.Min(int.MaxValue, Math.Min(_capacityLeft[_source], _capacityLeft[_sink]));
        _decisionsLeft = network.Links.Count + network.UnreliableVertices.Count;
    }

    public int Widest => 20;

    public void Begin(Decision decision, int[] values)
    {
        _decision = decision;
        _decisionsLeft--;
        _open = [.. decision.Frontier.Where((_, place) => !decision.Closing.Contains(place))];
        if (_state.Length <= 1 << decision.Frontier.Length)
        {
            _state = new int[1 + (1 << decision.Frontier.Length)];
        }

        if (!decision.IsVertex)
        {
            _capacityLeft[decision.Frontier[decision.From]] -= Math.Max(0, values.Max());
            _capacityLeft[decision.Frontier[decision.To]] -= Math.Max(0, values.Max());
        }
    }

    public int Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next)
    {
        var costs = _state.AsSpan(1, 1 << _decision.Frontier.Length);
        var failed = state.IsEmpty ? 0 : state[0];
        for (var sides = 0; sides < costs.Length; sides++)
        {
            costs[sides] = state.IsEmpty ? 0 : state[1 + (sides & (state.Length - 2))];
        }

        if (_decision.IsVertex)
        {
            failed |= value == 0 ? 1 << _decision.From : 0;
        }
        else if (value > 0 && (failed & ((1 << _decision.From) | (1 << _decision.To))) == 0)
        {
            AddLink(costs, value);
        }

        foreach (var place in _decision.Closing)
        {
            var below = (1 << place) - 1;
            failed = (failed & below) | ((failed >> 1) & ~below);
            for (var sides = 0; sides < costs.Length / 2; sides++)
            {
                var wider = (sides & below) | ((sides & ~below) << 1);
                costs[sides] = Math.Min(costs[wider], costs[wider | (1 << place)]);
            }

            costs = costs.Slice(0, costs.Length / 2);
        }

        Flatten(costs);
        _state[0] = failed;
        next = _state.AsSpan(0, 1 + costs.Length);
        return _decisionsLeft == 0 ? costs[0] : -1;
    }

    private void AddLink(Span<int> costs, int capacity)
    {
        var (from, to) = (_decision.Frontier[_decision.From], _decision.Frontier[_decision.To]);
        for (var sides = 0; sides < costs.Length; sides++)
        {
            var starts = from == _source || (from != _sink && (sides & (1 << _decision.From)) != 0);
            var ends = to == _source || (to != _sink && (sides & (1 << _decision.To)) != 0);
            if (starts != ends && (starts || !_decision.IsDirected))
            {
                costs[sides] = (int)Math.Min(_ceiling, (long)costs[sides] + capacity);
            }
        }
    }

    /// <summary>Moving a vertex across costs at most its remaining links, so no greater difference can matter. Many states become one.</summary>
    private void Flatten(Span<int> costs)
    {
        for (var place = 0; place < _open.Length; place++)
        {
            var left = _capacityLeft[_open[place]];
            for (var sides = 0; sides < costs.Length; sides++)
            {
                costs[sides] = (int)Math.Min(costs[sides], costs[sides ^ (1 << place)] + left);
            }
        }
    }
}
