using Reliability.Compiler.Definitions;

namespace Reliability.Compiler.Networks;

/// <summary>Connection over directed links: whether the first terminal reaches the others.</summary>
/// <remarks>
/// A state is made of sets of frontier places: the failed vertices; those that the source reaches; for each other vertex, those
/// that it reaches; and for each terminal still waiting, those that reach it.
/// </remarks>
internal sealed class Reachability(Network network) : IFrontier
{
    // Where the sets are in a state. The row of each place follows the first two, and the waiting terminals come last.
    private const int Failed = 0;
    private const int Reached = 1;
    private const int Rows = 2;

    /// <summary>A set is the bits of an integer that is never negative.</summary>
    private const int MostVertices = 31;

    private readonly HashSet<int> _unmetTerminals = [.. network.Terminals];

    /// <summary>For each terminal that has been met but not reached, the places that reach it.</summary>
    private readonly List<int> _waiting = [];

    /// <summary>The rest of the state that is being worked on.</summary>
    private readonly int[] _sets = new int[Rows + MostVertices + 1];
    private int[] _next = [];
    private Decision _decision = null!;
    private int _openingTerminals;
    private int _openingSource;
    private bool _isSourceMet;
    private int _decisionsLeft = network.Links.Count + network.UnreliableVertices.Count;

    public int Widest => MostVertices;

    public void Begin(Decision decision, int[] values)
    {
        _decision = decision;
        _decisionsLeft--;
        _openingTerminals = 0;
        _openingSource = 0;
        for (var place = decision.FirstOpening; place < decision.Frontier.Length; place++)
        {
            var vertex = decision.Frontier[place];
            var isTerminal = _unmetTerminals.Remove(vertex);
            if (isTerminal)
            {
                _openingTerminals |= 1 << place;
            }

            if (vertex == network.Terminals[0])
            {
                _openingSource |= 1 << place;
                _isSourceMet = true;
            }
        }
    }

    public int? Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next)
    {
        next = default;
        var width = _decision.Frontier.Length;
        var from = _decision.From;
        var works = value != 0;
        Open(state);
        if (_decision.IsVertex && !works)
        {
            if (network.Terminals.Contains(_decision.Frontier[from]))
            {
                return 0;
            }

            // A vertex is decided before any of its links, so no path runs through it yet.
            _sets[Failed] |= 1 << from;
        }
        else if (!_decision.IsVertex && works && (_sets[Failed] & _decision.Ends) == 0)
        {
            AddArc(from, _decision.To, width);
            if (!_decision.IsDirected)
            {
                AddArc(_decision.To, from, width);
            }
        }

        _waiting.RemoveAll(reachers => (reachers & _sets[Reached]) != 0);
        if (_waiting.Count == 0 && _unmetTerminals.Count == 0)
        {
            return 1;
        }

        foreach (var place in _decision.Closing)
        {
            Close(place, width);
            width--;
        }

        // Any path that is still to be completed must pass through the frontier.
        var isTerminalCutOff = _waiting.Contains(0);
        var isSourceCutOff = _isSourceMet && _sets[Reached] == 0;
        if (_decisionsLeft == 0 || isTerminalCutOff || isSourceCutOff)
        {
            return 0;
        }

        next = Canonical(width);
        return null;
    }

    private static bool Has(int set, int place) => (set & (1 << place)) != 0;

    /// <summary>The set once a place has left the frontier and those after it have moved up.</summary>
    private static int Without(int set, int place) => (set & ((1 << place) - 1)) | (set >> (place + 1) << place);

    /// <summary>Unpacks a state, and adds the vertices that open: each reaches only itself.</summary>
    private void Open(ReadOnlySpan<int> state)
    {
        var known = state.IsEmpty ? 0 : Rows + _decision.FirstOpening;
        Array.Clear(_sets, 0, _sets.Length);
        state.Slice(0, known).CopyTo(_sets);
        _sets[Reached] |= _openingSource;
        _waiting.Clear();
        foreach (var reachers in state.Slice(known))
        {
            _waiting.Add(reachers);
        }

        for (var place = _decision.FirstOpening; place < _decision.Frontier.Length; place++)
        {
            _sets[Rows + place] = 1 << place;
            if (Has(_openingTerminals, place))
            {
                _waiting.Add(1 << place);
            }
        }
    }

    /// <summary>Keeps the sets transitive: whatever reaches the arc's start now reaches all that its end does.</summary>
    private void AddArc(int from, int to, int width)
    {
        var onward = _sets[Rows + to];
        if (Has(_sets[Reached], from))
        {
            _sets[Reached] |= onward;
        }

        var reachers = 0;
        for (var place = 0; place < width; place++)
        {
            if (Has(_sets[Rows + place], from))
            {
                _sets[Rows + place] |= onward;
                reachers |= 1 << place;
            }
        }

        for (var i = 0; i < _waiting.Count; i++)
        {
            if (Has(_waiting[i], to))
            {
                _waiting[i] |= reachers;
            }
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
        _next[Failed] = _sets[Failed];
        _next[Reached] = reached;
        for (var place = 0; place < width; place++)
        {
            _next[Rows + place] = Has(reached, place) ? 0 : _sets[Rows + place] & ~reached;
        }

        // A terminal is served along with another if all that reach the other reach it too. A subset is the smaller
        // number, so after sorting it comes first.
        var length = Rows + width;
        _waiting.Sort();
        foreach (var reachers in _waiting)
        {
            var isImplied = false;
            for (var i = Rows + width; i < length; i++)
            {
                isImplied |= (_next[i] & ~reachers) == 0;
            }

            if (!isImplied)
            {
                _next[length] = reachers;
                length++;
            }
        }

        return _next.AsSpan(0, length);
    }
}
