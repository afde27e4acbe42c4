using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;
using Reliability.Core.Primitives;

namespace Reliability.Sets;

/// <summary>What is known of the two children of a function's node.</summary>
[Flags]
internal enum Implications : byte
{
    None = 0,
    FirstImpliesSecond = 1,
    SecondImpliesFirst = 2,
    Both = FirstImpliesSecond | SecondImpliesFirst,
}

/// <summary>Two-way nodes in one array for each layer, for work that goes a layer at a time.</summary>
/// <remarks>
/// A node's number is its layer in the high bits and its index in the low ones. Layer 0 is the terminals 0 and 1, and
/// children lie in lower layers. So the greater of two numbers is the upper node, which is known without reading either.
/// </remarks>
internal sealed class LayeredStore
{
    /// <summary>The index that no node has, so that it can be read in place of one, and can mark a free slot.</summary>
    public const int NoIndex = 0;

    /// <summary>The most that <see cref="NodeStore"/> holds too: the greatest power of two within the limit.</summary>
    private static readonly int s_mostNodes = 1 << BitOperations.Log2(Limits.DerivedNodes);

    private readonly Layer[] _layers;
    private readonly AnalysisBudget _budget;
    private readonly ArrayPool<NodePair> _spareNodes = NewPool<NodePair>();
    private readonly ArrayPool<int> _spareSlots = NewPool<int>();
    private int _count;

    public LayeredStore(int topLayer, AnalysisBudget budget)
    {
        _budget = budget;
        _layers = new Layer[topLayer + 1];
        _layers.AsSpan().Fill(new());
        IndexBits = BitOperations.LeadingZeroCount((uint)topLayer) - 1;
    }

    public int TopLayer => _layers.Length - 1;

    public int IndexBits { get; }

    public int IndexMask => (1 << IndexBits) - 1;

    /// <summary>
    /// Lets one layer take over the array that another has outgrown, since fresh memory costs more than the work in it.
    /// Unlike the shared pool, it is dropped with its owner.
    /// </summary>
    public static ArrayPool<T> NewPool<T>() => ArrayPool<T>.Create(maxArrayLength: 1 << 22, maxArraysPerBucket: 64);

    /// <summary>By index, the high and the low child of each node of a layer.</summary>
    public ReadOnlySpan<NodePair> Nodes(int layer) => _layers[layer].Nodes.AsSpan(0, _layers[layer].Count);

    /// <summary>By index, for functions. At <see cref="NoIndex"/> is that of one which does not depend on the layer's input.</summary>
    public Span<Implications> KnownImplications(int layer)
    {
        ref var own = ref _layers[layer];
        Array.Resize(ref own.Known, own.Nodes.Length);
        return own.Known;
    }

    /// <summary>Gives for each pair of children the one node that has them, so that equal diagrams have equal numbers.</summary>
    /// <exception cref="OverflowException">The layer has more nodes than its numbers can tell apart.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Make(int layer, ReadOnlySpan<NodePair> children, Span<int> made)
    {
        ref var own = ref _layers[layer];
        Reserve(ref own, own.Count + children.Length);
        var nodes = own.Nodes;
        var slots = own.Slots;
        var mask = IndexMask;
        var bits = IndexBits;

        var count = own.Count;
        for (var pair = 0; pair < children.Length; pair++)
        {
            if (pair + Prefetch.Distance < children.Length)
            {
                Prefetch.Start(in slots[children[pair + Prefetch.Distance].PlaceIn(slots.Length)]);
            }

            var wanted = children[pair];
            var tag = Tag(wanted, bits);
            var place = wanted.PlaceIn(slots.Length);
            var slot = slots[place];
            while (slot != NoIndex && ((slot & ~mask) != tag || nodes[slot & mask].Both != wanted.Both))
            {
                place = (place + 1) & (slots.Length - 1);
                slot = slots[place];
            }

            if (slot == NoIndex)
            {
                nodes[count] = wanted;
                slot = slots[place] = tag | count++;
            }

            made[pair] = (layer << bits) | (slot & mask);
        }

        _count += count - own.Count;
        own.Count = count;
        if (_count >= s_mostNodes)
        {
            throw _budget.Refusal(FormattableString.Invariant($"{s_mostNodes:N0} nodes"));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Tag(NodePair children, int indexBits) => unchecked((int)(children.Hash << indexBits));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reserve(ref Layer layer, int count)
    {
        if (count > IndexMask)
        {
            throw new OverflowException();
        }

        if (count <= layer.Slots.Length / 2)
        {
            return;
        }

        var length = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        var nodes = _spareNodes.Rent(length);
        Array.Copy(layer.Nodes, nodes, layer.Count);
        var slots = _spareSlots.Rent(2 * nodes.Length);
        Array.Clear(slots);
        for (var index = NoIndex + 1; index < layer.Count; index++)
        {
            var place = nodes[index].PlaceIn(slots.Length);
            while (slots[place] != NoIndex)
            {
                place = (place + 1) & (slots.Length - 1);
            }

            slots[place] = Tag(nodes[index], IndexBits) | index;
        }

        // A layer's first arrays are not from the pools.
        if (layer.Slots.Length > 0)
        {
            _spareNodes.Return(layer.Nodes);
            _spareSlots.Return(layer.Slots);
        }

        layer.Nodes = nodes;
        layer.Slots = slots;
    }

    private struct Layer()
    {
        public NodePair[] Nodes = [default];
        public int Count = NoIndex + 1;
        public Implications[] Known = [Implications.Both];

        // Finds a node by its children, with linear probing, and is at most half full. Above its index a slot has some
        // bits of the node's hash, so that a search seldom reads a node that it does not want.
        public int[] Slots = [];
    }
}
