using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Connection over undirected links: the state says which frontier vertices are joined, and which groups hold a terminal.</summary>
/// <remarks>A vertex takes a byte: 0 if it has failed, or else twice its group's number from 1, plus one if the group holds a terminal.</remarks>
internal sealed class Partitions(Network network) : IFrontier
{
    private const int MostVertices = 120;

    private readonly HashSet<int> _unmet = [.. network.Terminals];
    private readonly byte[] _groups = new byte[MostVertices];
    private readonly byte[] _renamed = new byte[2 * (MostVertices + 2)];
    private readonly int[] _packed = new int[MostVertices / 4];
    private byte[] _opened = [];
    private Decision _decision = null!;
    private int _decisionsLeft = network.Links.Count + network.UnreliableVertices.Count;

    public int Widest => MostVertices;

    public void Begin(Decision decision, int[] values)
    {
        var first = decision.Frontier.Length - decision.Opening;
        _opened =
        [
            .. decision
                .Frontier.Skip(first)
                .Select((vertex, i) => (byte)((2 * (first + i + 1)) + (_unmet.Remove(vertex) ? 1 : 0))),
        ];
        _decision = decision;
        _decisionsLeft--;
    }

    [MethodImpl(Jit.Hot)]
    public int Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next)
    {
        next = default;
        var groups = _groups.AsSpan(0, _decision.Frontier.Length);
        for (var place = 0; place < groups.Length; place++)
        {
            var opened = place - (groups.Length - _opened.Length);
            groups[place] = opened >= 0 ? _opened[opened] : unchecked((byte)(state[place >> 2] >> (8 * (place & 3))));
        }

        if (_decision.IsVertex && value == 0)
        {
            if ((groups[_decision.From] & 1) != 0)
            {
                return 0;
            }

            groups[_decision.From] = 0;
        }
        else if (
            !_decision.IsVertex
            && value != 0
            && Join(groups, groups[_decision.From], groups[_decision.To])
            && _unmet.Count == 0
        )
        {
            return 1;
        }

        foreach (var place in _decision.Closing)
        {
            var group = groups[place];
            groups.Slice(place + 1).CopyTo(groups.Slice(place));
            groups = groups.Slice(0, groups.Length - 1);
            if ((group & 1) != 0 && groups.IndexOf(group) < 0)
            {
                return 0;
            }
        }

        next = Pack(groups);
        return _decisionsLeft == 0 ? 0 : -1;
    }

    /// <summary>Whether this leaves one group with all the terminals met so far.</summary>
    private static bool Join(Span<byte> groups, byte one, byte other)
    {
        if (one == 0 || other == 0 || one == other)
        {
            return false;
        }

        var (joined, isOnly) = ((byte)(one | (other & 1)), (one & other & 1) != 0);
        foreach (ref var group in groups)
        {
            group = group == one || group == other ? joined : group;
            isOnly &= group == joined || (group & 1) == 0;
        }

        return isOnly;
    }

    /// <summary>Numbers the groups as they come, so that equal partitions are equal states.</summary>
    private ReadOnlySpan<int> Pack(ReadOnlySpan<byte> groups)
    {
        var packed = _packed.AsSpan(0, (groups.Length + 3) >> 2);
        packed.Clear();
        _renamed.AsSpan(0, 2 * (_decision.Frontier.Length + 1)).Clear();
        for (int place = 0, count = 0; place < groups.Length; place++)
        {
            var group = groups[place];
            if (group != 0 && _renamed[group] == 0)
            {
                _renamed[group] = (byte)((2 * ++count) + (group & 1));
            }

            packed[place >> 2] |= _renamed[group] << (8 * (place & 3));
        }

        return packed;
    }
}
