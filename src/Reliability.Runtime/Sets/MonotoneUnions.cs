using System.Numerics;
using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Sets;

/// <summary>What <see cref="SetUnions"/> finds, for a rising module of two-state inputs, from the module's own diagram.</summary>
/// <remarks>
/// The rest of a minimal set with an input holds just if the input is critical now, or would be with fewer of the other
/// literals. So the union is the upward closure of the critical states. It is monotone, as is every function on the way,
/// which lets a disjunction skip many halves. A node's High is for the state that the sets name.
/// </remarks>
internal sealed class MonotoneUnions
{
    /// <summary>The operations recurse once for each input, so this keeps them well within any thread's stack.</summary>
    private const int MostInputs = 500;

    /// <summary>
    /// Past this many new nodes, the unions of earlier inputs are dropped. That repeats a little shared work, but keeps
    /// the tables small enough to be quick.
    /// </summary>
    private const int MostKept = 100_000;

    /// <summary>A large module keeps more, since even one of its unions is several times its own size.</summary>
    private const long KeptForEachNode = 8;

    /// <summary>How many buckets the parents of one node are spread over. They fit the processor's first cache.</summary>
    private const int WidestSpread = 4_096;

    /// <summary>Steps are charged in lots, which keeps the budget out of the recursion.</summary>
    private const int StepsInLot = 1_024;

    private const int False = NodeStore.False;
    private const int True = NodeStore.True;

    /// <summary>Ends the list of a bucket. It is a terminal, and those are in no bucket.</summary>
    private const int EndOfBucket = 0;

    private readonly Module _module;
    private readonly int _value;
    private readonly AnalysisBudget _budget;

    // The first nodes are "the module has the value" and its cofactors, in the module's own order.
    private Node[] _nodes = [];
    private int _count;
    private int[] _buckets = [];
    private int _spread;

    private PairResult[] _cache = [];
    private int _unpaidSteps;

    // By node, as far as they have been evaluated.
    private double[] _probabilities = [0, 1];
    private int _evaluated = SetTerminals.Count;

    private MonotoneUnions(Module module, int value, AnalysisBudget budget)
    {
        _module = module;
        _value = value;
        _budget = budget;
        CopyModule();
    }

    public static bool Suits(Module module) =>
        module.Inputs.Length <= MostInputs && module.InputStates.AsSpan().IndexOfAnyExcept(2) < 0;

    /// <summary>By position, the probability that the rest of a minimal set with that input holds; null if refused.</summary>
    /// <param name="module">A module of a level's view.</param>
    /// <param name="value">0 for its cut sets, 1 for its path sets.</param>
    /// <param name="weights">The probabilities of the states of its inputs.</param>
    /// <param name="budget">Pays for the operations.</param>
    public static double[]? Rests(Module module, int value, in ByInput weights, AnalysisBudget budget)
    {
        var unions = new MonotoneUnions(module, value, budget);
        var rests = new double[module.Inputs.Length];
        var byNode = new int[module.Size];
        try
        {
            for (var position = rests.Length - 1; position >= 0; position--)
            {
                rests[position] = unions.Probability(unions.UnionFor(position, byNode), weights);
            }
        }
        catch (InvalidOperationException refusal) when (SpentBudget.IsCauseOf(refusal))
        {
            return null;
        }

        return rests;
    }

    private void CopyModule()
    {
        var length = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * _module.Size));
        _nodes = new Node[length];
        _nodes[False] = new(int.MaxValue, False, False, EndOfBucket);
        _nodes[True] = new(int.MaxValue, True, True, EndOfBucket);
        int Function(int node) => node < _module.Terminals && _value == 0 ? 1 - node : node;
        for (_count = _module.Terminals; _count < _module.Size; _count++)
        {
            var children = _module.Children(_count);
            var high = Function(children[_value]);
            var low = Function(children[1 - _value]);
            _nodes[_count] = new(_module.PositionOf(_count), high, low, EndOfBucket);
        }

        FillBuckets();
        GrowCache();
    }

    /// <summary>Keeps only the module's own nodes. The arrays are used again, since fresh memory is slow to touch.</summary>
    private void Restart()
    {
        _count = _module.Size;
        _evaluated = Math.Min(_evaluated, _count);
        FillBuckets();
        Array.Clear(_cache);
    }

    /// <summary>The function "the rest of some minimal set with the input holds".</summary>
    /// <param name="position">The input.</param>
    /// <param name="unions">Room for that function of each node of the module.</param>
    private int UnionFor(int position, int[] unions)
    {
        if (_count - _module.Size > Math.Max(MostKept, KeptForEachNode * _module.Size))
        {
            Restart();
        }

        // Earlier nodes lie below the input, so it is critical in none of them. False is 0.
        var first = _module.FirstNode(position);
        var end = _module.EndNode(position);
        _budget.Spend(unions.Length - first);
        unions.AsSpan(0, first).Clear();
        for (var node = first; node < unions.Length; node++)
        {
            var (own, high, low, _) = _nodes[node];
            unions[node] = node < end ? ClosedDifference(high, low) : Closure(own, unions[high], unions[low]);
        }

        return unions[_module.Roots[0]];
    }

    /// <summary>The upward closure of a function, from those of its halves.</summary>
    private int Closure(int position, int high, int low) => Make(position, Or(high, low), low);

    /// <summary>The upward closure of "the first and not the second", where the second implies the first.</summary>
    private int ClosedDifference(int upper, int lower)
    {
        if (upper == lower)
        {
            return False;
        }

        // A monotone function is its own closure, and one that is not always true is false while no literal holds.
        if (lower == False || upper == True)
        {
            return upper;
        }

        // The complement keeps these results apart from those of Or.
        var key = new NodePair(~upper, lower);
        var known = CacheEntry(key);
        if (known.Pair.Both == key.Both)
        {
            return known.Result;
        }

        Step();
        var first = _nodes[upper];
        var second = _nodes[lower];
        var position = Math.Min(first.Position, second.Position);
        var (upperHigh, upperLow) = first.Position == position ? (first.High, first.Low) : (upper, upper);
        var (lowerHigh, lowerLow) = second.Position == position ? (second.High, second.Low) : (lower, lower);
        var result = Closure(position, ClosedDifference(upperHigh, lowerHigh), ClosedDifference(upperLow, lowerLow));
        return Remember(key, result);
    }

    /// <summary>The disjunction of two monotone functions. It is quickest if the right one mostly implies the left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Or(int left, int right)
    {
        if (left == right || left == True || right == False)
        {
            return left;
        }

        return right == True || left == False ? right : ExpandOr(left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ExpandOr(int left, int right)
    {
        // All three are read before any is tested, so that the processor waits for them at once.
        var first = _nodes[left];
        var second = _nodes[right];
        var key = NodePair.InOrder(left, right);
        ref var known = ref CacheEntry(key);
        if (known.Pair.Both == key.Both)
        {
            return known.Result;
        }

        Step();
        int result;
        if (first.Position < second.Position)
        {
            // What adds nothing to the lesser half adds nothing to the greater.
            var low = Or(first.Low, right);
            result = low == first.Low ? left : Make(first.Position, Or(first.High, right), low);
        }
        else if (second.Position < first.Position)
        {
            // If the greater half adds nothing, neither does the lesser.
            var high = Or(left, second.High);
            result = high == left ? left : Make(second.Position, high, Or(left, second.Low));
        }
        else
        {
            Prefetch.Start(in CacheEntry(NodePair.InOrder(first.Low, second.Low)));
            var high = Or(first.High, second.High);
            var low = Or(first.Low, second.Low);
            result = high == first.High && low == first.Low ? left : Make(first.Position, high, low);
        }

        return Remember(key, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step()
    {
        if (++_unpaidSteps == StepsInLot)
        {
            _unpaidSteps = 0;
            _budget.Spend(StepsInLot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref PairResult CacheEntry(NodePair key) => ref _cache[key.PlaceIn(_cache.Length)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Remember(NodePair key, int result)
    {
        ref var entry = ref CacheEntry(key);
        entry.Pair = key;
        entry.Result = result;
        return result;
    }

    /// <summary>A node's bucket is near the number of its younger child. That is mostly new, so the bucket is at hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Bucket(int position, int high, int low) =>
        ref _buckets[Math.Max(high, low) + new NodePair(high ^ (position << 20), low).PlaceIn(_spread)];

    /// <summary>The one node for this function, so that equal functions have equal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Make(int position, int high, int low)
    {
        if (high == low)
        {
            return low;
        }

        var nodes = _nodes;
        ref var bucket = ref Bucket(position, high, low);
        for (var node = bucket; node != EndOfBucket; node = nodes[node].Next)
        {
            if (nodes[node].High == high && nodes[node].Low == low && nodes[node].Position == position)
            {
                return node;
            }
        }

        nodes[_count] = new(position, high, low, bucket);
        bucket = _count++;
        if (_count == nodes.Length)
        {
            Grow();
        }

        return _count - 1;
    }

    private void Grow()
    {
        if (2 * _count > Limits.DerivedNodes)
        {
            throw _budget.Refusal(FormattableString.Invariant($"{_count:N0} nodes"));
        }

        Array.Resize(ref _nodes, 2 * _count);
        if (_spread == WidestSpread)
        {
            // No node's bucket depends on the length.
            Array.Resize(ref _buckets, _nodes.Length + _spread);
        }
        else
        {
            FillBuckets();
        }

        GrowCache();
    }

    /// <summary>A large cache is slow to reach, so past a length it has only one entry for several nodes.</summary>
    private void GrowCache()
    {
        const int MostWithEntryEach = 1 << 19;
        const int NodesForEntry = 4;
        var length = Math.Max(Math.Min(_nodes.Length, MostWithEntryEach), _nodes.Length / NodesForEntry);
        if (length > _cache.Length)
        {
            var old = _cache;
            _cache = new PairResult[length];
            foreach (var entry in old)
            {
                CacheEntry(entry.Pair) = entry;
            }
        }
    }

    private void FillBuckets()
    {
        _spread = Math.Min(WidestSpread, _nodes.Length);
        Array.Resize(ref _buckets, _nodes.Length + _spread);
        Array.Clear(_buckets);
        for (var node = _module.Terminals; node < _count; node++)
        {
            ref var bucket = ref Bucket(_nodes[node].Position, _nodes[node].High, _nodes[node].Low);
            _nodes[node] = _nodes[node] with { Next = bucket };
            bucket = node;
        }
    }

    /// <summary>Evaluates the nodes that are new since the last call; children come before parents.</summary>
    private double Probability(int function, in ByInput weights)
    {
        Array.Resize(ref _probabilities, _nodes.Length);
        for (; _evaluated <= function; _evaluated++)
        {
            var (position, high, low, _) = _nodes[_evaluated];
            var own = weights[_module.Inputs[position]];
            _probabilities[_evaluated] = (own[_value] * _probabilities[high]) + (own[1 - _value] * _probabilities[low]);
        }

        return _probabilities[function];
    }

    private readonly record struct Node(int Position, int High, int Low, int Next);
}
