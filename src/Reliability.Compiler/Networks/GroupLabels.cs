using System.Runtime.CompilerServices;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Works on one partition of a frontier: which vertices are joined, and which groups hold a terminal.</summary>
/// <remarks>
/// Each vertex has a label of one byte: twice its group's number from 1, plus one if the group holds a terminal. A state
/// packs four labels into each integer.
/// </remarks>
internal sealed class GroupLabels
{
    /// <summary>With a group for each vertex, the labels still fit in a byte.</summary>
    public const int MostVertices = 120;

    /// <summary>The label of a vertex that has failed.</summary>
    public const byte Failed = 0;

    private readonly byte[] _labels = new byte[MostVertices];

    /// <summary>While packing, the new label for each old one; 0 until it has one.</summary>
    private readonly byte[] _newLabels = new byte[2 * (MostVertices + 2)];
    private readonly int[] _packed = new int[MostVertices / 4];
    private int _firstOpening;
    private byte[] _openingLabels = [];

    [MethodImpl(Jit.Inline)]
    public static bool HoldsTerminal(byte label) => (label & 1) != 0;

    /// <summary>The label of the vertex at a place of a packed state.</summary>
    [MethodImpl(Jit.Inline)]
    public static byte At(ReadOnlySpan<int> state, int place) =>
        unchecked((byte)(state[place >> 2] >> (8 * (place & 3))));

    /// <summary>Merges two groups. Returns whether both held terminals, and no other group holds one.</summary>
    public static bool Join(Span<byte> labels, byte one, byte other)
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

    /// <summary>Takes vertices out of the frontier. False if a terminal is thereby cut off from all that is to come.</summary>
    /// <param name="labels">Gets shorter.</param>
    /// <param name="places">They descend, so removing one moves none of the next.</param>
    [MethodImpl(Jit.Inline)]
    public static bool Close(ref Span<byte> labels, int[] places)
    {
        foreach (var place in places)
        {
            var label = labels[place];
            labels.Slice(place + 1).CopyTo(labels.Slice(place));
            labels = labels.Slice(0, labels.Length - 1);
            if (HoldsTerminal(label) && labels.IndexOf(label) < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Starts a step, in which the vertices from a place on open, each as a group of its own.</summary>
    public void Open(IReadOnlyList<int> frontier, int firstOpening, Func<int, bool> isTerminal)
    {
        _firstOpening = firstOpening;
        _openingLabels = new byte[frontier.Count - firstOpening];
        for (var place = firstOpening; place < frontier.Count; place++)
        {
            // A state has no more groups than vertices, so this number is free in every state.
            _openingLabels[place - firstOpening] = Label(group: place + 1, isTerminal(frontier[place]));
        }
    }

    /// <summary>The labels of a state, followed by those of the vertices that open. They are valid until the next call.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<byte> Unpack(ReadOnlySpan<int> state)
    {
        var firstOpening = _firstOpening;
        var labels = _labels.AsSpan(0, firstOpening + _openingLabels.Length);
        for (var place = 0; place < labels.Length; place++)
        {
            labels[place] = place < firstOpening ? At(state, place) : _openingLabels[place - firstOpening];
        }

        return labels;
    }

    /// <summary>Numbers the groups as they come, so that equal partitions are equal states.</summary>
    public ReadOnlySpan<int> Pack(ReadOnlySpan<byte> labels)
    {
        var packed = _packed.AsSpan(0, (labels.Length + 3) >> 2);
        packed.Clear();
        _newLabels.AsSpan(0, 2 * (_firstOpening + _openingLabels.Length + 1)).Clear();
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

    [MethodImpl(Jit.Inline)]
    private static byte Label(int group, bool holdsTerminal) => (byte)((2 * group) + (holdsTerminal ? 1 : 0));
}
