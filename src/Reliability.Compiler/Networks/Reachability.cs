using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Networks;

/// <summary>Connection over directed links: whether the first terminal reaches the others.</summary>
/// <remarks>
/// A state is made of sets of frontier places: the failed vertices; those that the source reaches; for each other vertex, those
/// that it reaches; and for each terminal still waiting, those that reach it.
/// </remarks>
internal sealed class Reachability(Network network) : IFrontier
{
    private const int Failed = 0;
    private const int Reached = 1;
    private const int Rows = 2;

    private readonly HashSet<int> _unmet = [.. network.Terminals];
    private readonly List<int> _waiting = [];
    private readonly int[] _sets = new int[Rows + 32];
    private int[] _next = [];
    private Decision _decision = null!;
    private int _openingTerminals;
    private int _openingSource;
    private bool _isSourceMet;
    private int _decisionsLeft = network.Links.Count + network.UnreliableVertices.Count;

    public int Widest => 31;

    public void Begin(Decision decision, int[] values)
    {
        (_decision, _openingTerminals, _openingSource) = (decision, 0, 0);
        for (var place = decision.Frontier.Length - decision.Opening; place < decision.Frontier.Length; place++)
        {
            _openingTerminals |= _unmet.Remove(decision.Frontier[place]) ? 1 << place : 0;
            _openingSource |= decision.Frontier[place] == network.Terminals[0] ? 1 << place : 0;
        }

        _isSourceMet |= _openingSource != 0;
        _decisionsLeft--;
    }

    public int Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next)
    {
        next = default;
        var (sets, width, from) = (_sets, _decision.Frontier.Length, _decision.From);
        Open(state);
        if (_decision.IsVertex && value == 0)
        {
            if (network.Terminals.Contains(_decision.Frontier[from]))
            {
                return 0;
            }

            sets[Failed] |= 1 << from;
        }
        else if (!_decision.IsVertex && value != 0 && (sets[Failed] & ((1 << from) | (1 << _decision.To))) == 0)
        {
            AddArc(from, _decision.To, width);
            if (!_decision.IsDirected)
            {
                AddArc(_decision.To, from, width);
            }
        }

        _waiting.RemoveAll(reachers => (reachers & _sets[Reached]) != 0);
        if (_waiting.Count == 0 && _unmet.Count == 0)
        {
            return 1;
        }

        foreach (var place in _decision.Closing)
        {
            Close(place, width--);
        }

        if (_decisionsLeft == 0 || _waiting.Contains(0) || (_isSourceMet && sets[Reached] == 0))
        {
            return 0;
        }

        next = Canonical(width);
        return -1;
    }

    private static int Without(int set, int place) => (set & ((1 << place) - 1)) | (set >> (place + 1) << place);

    private void Open(ReadOnlySpan<int> state)
    {
        var known = state.IsEmpty ? 0 : Rows + _decision.Frontier.Length - _decision.Opening;
        Array.Clear(_sets, 0, _sets.Length);
        state.Slice(0, known).CopyTo(_sets);
        _sets[Reached] |= _openingSource;
        _waiting.Clear();
        foreach (var reachers in state.Slice(known))
        {
            _waiting.Add(reachers);
        }

        for (var place = _decision.Frontier.Length - _decision.Opening; place < _decision.Frontier.Length; place++)
        {
            _sets[Rows + place] = 1 << place;
            if ((_openingTerminals & (1 << place)) != 0)
            {
                _waiting.Add(1 << place);
            }
        }
    }

    private void AddArc(int from, int to, int width)
    {
        var (onward, reachers) = (_sets[Rows + to], 0);
        _sets[Reached] |= (_sets[Reached] & (1 << from)) != 0 ? onward : 0;
        for (var place = 0; place < width; place++)
        {
            if ((_sets[Rows + place] & (1 << from)) != 0)
            {
                _sets[Rows + place] |= onward;
                reachers |= 1 << place;
            }
        }

        for (var i = 0; i < _waiting.Count; i++)
        {
            _waiting[i] |= (_waiting[i] & (1 << to)) != 0 ? reachers : 0;
        }
    }

    private void Close(int place, int width)
    {
        Array.Copy(_sets, Rows + place + 1, _sets, Rows + place, width - place - 1);
        for (var i = 0; i < Rows + width - 1; i++)
        {
            _sets[i] = Without(_sets[i], place);
        }

        for (var i = 0; i < _waiting.Count; i++)
        {
            _waiting[i] = Without(_waiting[i], place);
        }
    }

    /// <summary>Forgets paths to and from reached vertices, and a waiting terminal that is served whenever another is.</summary>
    private ReadOnlySpan<int> Canonical(int width)
    {
        if (_next.Length < Rows + width + _waiting.Count)
        {
            _next = new int[2 * (Rows + width + _waiting.Count)];
        }

        var reached = _sets[Reached];
        (_next[Failed], _next[Reached]) = (_sets[Failed], reached);
        for (var place = 0; place < width; place++)
        {
            _next[Rows + place] = (reached & (1 << place)) != 0 ? 0 : _sets[Rows + place] & ~reached;
        }

        var length = Rows + width;
        _waiting.Sort();
        foreach (var reachers in _waiting)
        {
            var isImplied = false;
            for (var i = Rows + width; i < length; i++)
            {
                isImplied |= (_next[i] & ~reachers) == 0;
            }

            _next[length] = reachers;
            length += isImplied ? 0 : 1;
        }

        return _next.AsSpan(0, length);
    }
}
