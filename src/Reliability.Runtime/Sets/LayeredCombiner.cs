using System.Buffers;
using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;

namespace Reliability.Sets;

/// <summary>Combines many pairs of nodes of a <see cref="LayeredStore"/> by Shannon expansion, breadth first.</summary>
/// <remarks>
/// A depth-first expansion of large diagrams waits for memory at every step. The pairs of one layer do not depend on each
/// other, so here each stage is a loop over all of them, which loads ahead what it will read. The loops choose by
/// arithmetic, since the processor could not predict their branches.
/// </remarks>
/// <param name="store">Holds functions for <see cref="Combination.And"/>, and families for Except.</param>
/// <param name="how">And or Except.</param>
/// <param name="budget">Pays for each pair that is expanded.</param>
internal sealed class LayeredCombiner(LayeredStore store, Combination how, AnalysisBudget budget)
{
    /// <summary>The room in all queues together. The other arrays are in proportion, so this bounds the memory.</summary>
    private const int MostRequests = 16_000_000;

    /// <summary>Some cache lines of requests. Too many queues are filled at once for the processor to foresee each.</summary>
    private const int QueueLookahead = 8;

    private const int Unknown = -1;

    private readonly Layer[] _layers = new Layer[store.TopLayer + 1];

    // A mask that gives the high half of a node from a lower layer: a function is the same, and a family has no such set.
    private readonly int _impliedHigh = how == Combination.And ? ~0 : SetTerminals.NoSet;

    // The distinct pairs of all layers that are expanded, from the top down.
    private NodePair[] _splits = [];

    // For each split, the pair of high halves and the pair of low halves.
    private NodePair[] _halves = [];

    // Where results are delivered: first the caller's, and then the high and the low half of each split.
    private int[] _results = [];
    private int _firstHalf;

    private readonly ArrayPool<PairResult> _spareCaches = LayeredStore.NewPool<PairResult>();
    private int _roomInQueues;

    // Room for the work on any one layer.
    private NodePair[] _pairs = [];
    private int[] _joined = [];
    private int[] _lacking = [];
    private int[] _made = [];

    /// <summary>The result for each pair. It holds until the next call.</summary>
    /// <exception cref="OverflowException">There are too many pairs to expand at once.</exception>
    public ReadOnlySpan<int> Apply(ReadOnlySpan<NodePair> pairs)
    {
        _firstHalf = pairs.Length;
        Reserve(ref _results, pairs.Length);
        Enqueue(pairs, firstTarget: 0);

        var splitCount = 0;
        for (var layer = store.TopLayer; layer > 0; layer--)
        {
            if (_layers[layer].RequestCount > 0)
            {
                splitCount = Split(layer, splitCount);
            }
        }

        for (var layer = 1; layer <= store.TopLayer; layer++)
        {
            if (_layers[layer].RequestCount > 0)
            {
                Join(layer);
            }
        }

        return _results.AsSpan(0, pairs.Length);
    }

    private static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, Math.Max(length, 2 * array.Length));
        }
    }

    /// <summary>All bits if the condition holds, and otherwise none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MaskOf(bool condition) => -Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pick(int mask, int whenSet, int whenClear) => whenClear ^ ((whenSet ^ whenClear) & mask);

    /// <summary>Delivers the results that are plain, and queues each other pair at the layer of its upper node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enqueue(ReadOnlySpan<NodePair> pairs, int firstTarget)
    {
        var results = _results.AsSpan(firstTarget, pairs.Length);
        var layers = _layers;
        var bits = store.IndexBits;
        var isAnd = how == Combination.And;
        for (var index = 0; index < pairs.Length; index++)
        {
            var pair = pairs[index];
            var inOrder = NodePair.InOrder(pair.First, pair.Second);
            var upper = inOrder.First;
            var lower = inOrder.Second;
            if (isAnd)
            {
                // And commutes, so a pair is put in order.
                results[index] = upper & MaskOf(lower != NodeStore.False);
                pair = inOrder;
            }
            else
            {
                // No set contains another, so a family with the empty set has no other. A terminal thus shares a set
                // only with itself.
                results[index] = pair.First & MaskOf(lower != upper);
            }

            // A plain pair is written too, but not counted.
            ref var layer = ref layers[upper >> bits];
            var count = layer.RequestCount;
            var queue = layer.Requests;
            if (queue is null || count + QueueLookahead >= queue.Length)
            {
                queue = LengthenQueue(ref layer);
            }

            Prefetch.Start(in queue[count + QueueLookahead]);
            ref var request = ref queue[count];
            request.Pair = pair;
            request.Target = firstTarget + index;
            layer.RequestCount = count - MaskOf(lower >= SetTerminals.Count & lower != upper);
        }
    }

    private Request[] LengthenQueue(ref Layer layer)
    {
        var length = layer.Requests?.Length ?? QueueLookahead;
        _roomInQueues += length;
        if (_roomInQueues > MostRequests)
        {
            throw new OverflowException();
        }

        Array.Resize(ref layer.Requests, 2 * length);
        return layer.Requests;
    }

    /// <summary>Queues the halves of a layer's distinct pairs, and returns how many splits there are then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Split(int layer, int firstSplit)
    {
        ref var own = ref _layers[layer];
        Reserve(ref _splits, firstSplit + own.RequestCount);
        ReserveCache(ref own.Cache, own.RequestCount);
        own.FirstSplit = firstSplit;
        own.SplitCount = FindDistinct(own.Waiting, own.Cache, _splits.AsSpan(firstSplit));
        budget.Spend(own.SplitCount);

        var end = firstSplit + own.SplitCount;
        Reserve(ref _results, _firstHalf + (2 * end));
        Reserve(ref _halves, 2 * end);
        var halves = _halves.AsSpan(2 * firstSplit, 2 * own.SplitCount);
        Halve(layer, _splits.AsSpan(firstSplit..end), halves);
        Enqueue(halves, _firstHalf + (2 * firstSplit));
        return end;
    }

    /// <summary>Makes room for the results of this call and of the last few, which are the likeliest to be asked again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReserveCache(ref PairResult[]? cache, int requests)
    {
        if (cache?.Length >= requests)
        {
            return;
        }

        var longer = _spareCaches.Rent(requests);
        Array.Clear(longer);
        foreach (ref var entry in cache.AsSpan())
        {
            longer[entry.Pair.PlaceIn(longer.Length)] = entry;
        }

        _spareCaches.Return(cache ?? []);
        cache = longer;
    }

    /// <summary>Gives each request its result from the cache, or else a split, which equal requests share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindDistinct(Span<Request> requests, Span<PairResult> cache, Span<NodePair> splits)
    {
        var count = 0;
        for (var index = 0; index < requests.Length; index++)
        {
            if (index + Prefetch.Distance < requests.Length)
            {
                Prefetch.Start(in cache[requests[index + Prefetch.Distance].Pair.PlaceIn(cache.Length)]);
            }

            ref var request = ref requests[index];
            var pair = request.Pair;
            ref var entry = ref cache[pair.PlaceIn(cache.Length)];
            var isNew = MaskOf(entry.Pair.Both != pair.Both);
            request.Answer = entry.Result = Pick(isNew, ~count, entry.Result);
            entry.Pair = pair;
            splits[count] = pair;
            count -= isNew;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Halve(int layer, ReadOnlySpan<NodePair> splits, Span<NodePair> halves)
    {
        var nodes = store.Nodes(layer);
        var start = layer << store.IndexBits;
        var implied = _impliedHigh;
        for (var split = 0; split < splits.Length; split++)
        {
            if (split + Prefetch.Distance < splits.Length)
            {
                var later = splits[split + Prefetch.Distance];
                Prefetch.Start(in nodes[(later.First - start) & MaskOf(later.First >= start)]);
                Prefetch.Start(in nodes[(later.Second - start) & MaskOf(later.Second >= start)]);
            }

            var left = splits[split].First;
            var right = splits[split].Second;
            var leftIsHere = MaskOf(left >= start);
            var rightIsHere = MaskOf(right >= start);
            var leftNode = nodes[(left - start) & leftIsHere];
            var rightNode = nodes[(right - start) & rightIsHere];

            var leftHigh = Pick(leftIsHere, leftNode.First, left & implied);
            var rightHigh = Pick(rightIsHere, rightNode.First, right & implied);
            halves[2 * split] = new(leftHigh, rightHigh);

            var leftLow = Pick(leftIsHere, leftNode.Second, left);
            var rightLow = Pick(rightIsHere, rightNode.Second, right);
            halves[(2 * split) + 1] = new(leftLow, rightLow);
        }
    }

    /// <summary>Makes the nodes of a layer's splits from their halves, and delivers them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int layer)
    {
        ref var own = ref _layers[layer];
        var splits = _splits.AsSpan(own.FirstSplit, own.SplitCount);
        Reserve(ref _joined, own.RequestCount);
        Reserve(ref _lacking, splits.Length);
        Reserve(ref _made, splits.Length);
        Reserve(ref _pairs, splits.Length);
        var joined = _joined;

        var lacking = JoinPlainly(splits, own.FirstSplit);
        store.Make(layer, _pairs.AsSpan(0, lacking), _made);
        for (var index = 0; index < lacking; index++)
        {
            joined[_lacking[index]] = _made[index];
        }

        if (how == Combination.And)
        {
            PassOnImplications(layer, splits, lacking);
        }

        // This also replaces every entry that still points to one of these splits.
        var cache = own.Cache.AsSpan();
        for (var split = 0; split < splits.Length; split++)
        {
            if (split + Prefetch.Distance < splits.Length)
            {
                Prefetch.Start(in cache[splits[split + Prefetch.Distance].PlaceIn(cache.Length)]);
            }

            ref var entry = ref cache[splits[split].PlaceIn(cache.Length)];
            entry.Pair = splits[split];
            entry.Result = joined[split];
        }

        var results = _results;
        foreach (ref var request in own.Waiting)
        {
            var hasSplit = MaskOf(request.Answer < 0);
            results[request.Target] = Pick(hasSplit, joined[~request.Answer & hasSplit], request.Answer);
        }

        own.RequestCount = 0;
    }

    /// <summary>
    /// Finds the results that are an operand or the low half, as most are. Lists the other splits with their halves, and
    /// returns how many those are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int JoinPlainly(ReadOnlySpan<NodePair> splits, int firstSplit)
    {
        var operands = _halves.AsSpan(2 * firstSplit, 2 * splits.Length);
        var results = _results.AsSpan(_firstHalf + (2 * firstSplit), operands.Length);
        var implied = _impliedHigh;
        var joined = _joined;
        var pairs = _pairs;
        var lacking = _lacking;
        var count = 0;
        for (var split = 0; split < splits.Length; split++)
        {
            var high = results[2 * split];
            var low = results[(2 * split) + 1];
            var highs = operands[2 * split];
            var lows = operands[(2 * split) + 1];
            var result = Pick(MaskOf(high == (low & implied)), low, Unknown);
            result = Pick(MaskOf(high == highs.First & low == lows.First), splits[split].First, result);
            result = Pick(MaskOf(high == highs.Second & low == lows.Second), splits[split].Second, result);
            joined[split] = result;

            pairs[count] = new(high, low);
            lacking[count] = split;
            count -= MaskOf(result == Unknown);
        }

        return count;
    }

    /// <summary>If one cofactor implies the other in both operands, it does so in their conjunction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOnImplications(int layer, ReadOnlySpan<NodePair> splits, int lacking)
    {
        var known = store.KnownImplications(layer);
        var start = layer << store.IndexBits;
        for (var index = 0; index < lacking; index++)
        {
            // The first operand is the upper one. The second may lie lower, and its cofactors are then equal.
            var operands = splits[_lacking[index]];
            var second = (operands.Second - start) & MaskOf(operands.Second >= start);
            known[_made[index] - start] |= known[operands.First - start] & known[second];
        }
    }

    private struct Request
    {
        public NodePair Pair;

        // Where in the results to deliver.
        public int Target;

        // The result, or the complement of the split that will have it, counted from the layer's first.
        public int Answer;
    }

    private struct Layer
    {
        public Request[]? Requests;
        public PairResult[]? Cache;
        public int RequestCount;
        public int FirstSplit;
        public int SplitCount;

        public readonly Span<Request> Waiting => Requests.AsSpan(0, RequestCount);
    }
}
