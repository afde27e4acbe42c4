using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>
/// Connection over undirected links: the state says which frontier vertices are joined, and which groups hold a terminal.
/// </summary>
/// <remarks>
/// Each vertex has a label of one byte: twice its group's number from 1, plus one if the group holds a terminal. A state
/// packs four labels into each integer.
/// </remarks>
internal sealed class Partitions(Network network) : IFrontier
{
    /// <summary>With a group for each vertex, the labels still fit in a byte.</summary>
    private const int MostVertices = 120;

    /// <summary>The label of a vertex that has failed.</summary>
    private const byte Failed = 0;

    private readonly HashSet<int> _unmetTerminals = [.. network.Terminals];
    private readonly byte[] _labels = new byte[MostVertices];

    /// <summary>While packing, the new label for each old one; 0 until it has one.</summary>
    private readonly byte[] _newLabels = new byte[2 * (MostVertices + 2)];
    private readonly int[] _packed = new int[MostVertices / 4];
    private byte[] _openingLabels = [];
    private Decision _decision = null!;
    private int _decisionsLeft = network.Links.Count + network.UnreliableVertices.Count;

    public int Widest => MostVertices;

    public void Begin(Decision decision, int[] values)
    {
        _decision = decision;
        _decisionsLeft--;
        _openingLabels = new byte[decision.Frontier.Length - decision.FirstOpening];
        for (var place = decision.FirstOpening; place < decision.Frontier.Length; place++)
        {
            // A state has no more groups than vertices, so this number is free in every state.
            var isTerminal = _unmetTerminals.Remove(decision.Frontier[place]);
            _openingLabels[place - decision.FirstOpening] = Label(group: place + 1, isTerminal);
        }
    }

    [MethodImpl(Jit.Hot)]
    public int? Next(ReadOnlySpan<int> state, int value, out ReadOnlySpan<int> next)
    {
        next = default;
        var labels = Unpack(state);
        var works = value != 0;
        if (_decision.IsVertex && !works)
        {
            // A vertex is decided before any of its links, so it is still a group of its own.
            if (HoldsTerminal(labels[_decision.From]))
            {
                return 0;
            }

            labels[_decision.From] = Failed;
        }
        else if (!_decision.IsVertex && works)
        {
            var joinsAllMet = Join(labels, labels[_decision.From], labels[_decision.To]);
            if (joinsAllMet && _unmetTerminals.Count == 0)
            {
                return 1;
            }
        }

        foreach (var place in _decision.Closing)
        {
            var label = labels[place];
            labels.Slice(place + 1).CopyTo(labels.Slice(place));
            labels = labels.Slice(0, labels.Length - 1);

            // A group that leaves the frontier can never be joined to the other terminals.
            if (HoldsTerminal(label) && labels.IndexOf(label) < 0)
            {
                return 0;
            }
        }

        next = Pack(labels);
        return _decisionsLeft == 0 ? 0 : null;
    }

    [MethodImpl(Jit.Inline)]
    private static byte Label(int group, bool holdsTerminal) => (byte)((2 * group) + (holdsTerminal ? 1 : 0));

    [MethodImpl(Jit.Inline)]
    private static bool HoldsTerminal(byte label) => (label & 1) != 0;

    /// <summary>Merges two groups. Returns whether both held terminals, and no other group holds one.</summary>
    private static bool Join(Span<byte> labels, byte one, byte other)
    {
        if (one == Failed || other == Failed || one == other)
        {
            return false;
        }

        // The first group's number, with the terminals of both.
        var joined = (byte)(one | (other & 1));
        var joinsAllMet = HoldsTerminal(one) && HoldsTerminal(other);
        foreach (ref var label in labels)
        {
            label = label == one || label == other ? joined : label;
            joinsAllMet &= label == joined || !HoldsTerminal(label);
        }

        return joinsAllMet;
    }

    /// <summary>The labels of a state, followed by those of the vertices that open.</summary>
    [MethodImpl(Jit.Inline)]
    private Span<byte> Unpack(ReadOnlySpan<int> state)
    {
        var labels = _labels.AsSpan(0, _decision.Frontier.Length);
        var firstOpening = _decision.FirstOpening;
        for (var place = 0; place < labels.Length; place++)
        {
            labels[place] =
                place < firstOpening
                    ? unchecked((byte)(state[place >> 2] >> (8 * (place & 3))))
                    : _openingLabels[place - firstOpening];
        }

        return labels;
    }

    /// <summary>Numbers the groups as they come, so that equal partitions are equal states.</summary>
    private ReadOnlySpan<int> Pack(ReadOnlySpan<byte> labels)
    {
        var packed = _packed.AsSpan(0, (labels.Length + 3) >> 2);
        packed.Clear();
        _newLabels.AsSpan(0, 2 * (_decision.Frontier.Length + 1)).Clear();
        var groups = 0;
        for (var place = 0; place < labels.Length; place++)
        {
            var label = labels[place];
            if (label != Failed && _newLabels[label] == 0)
            {
                groups++;
                _newLabels[label] = Label(groups, HoldsTerminal(label));
            }

            packed[place >> 2] |= _newLabels[label] << (8 * (place & 3));
        }

        return packed;
    }
}
