using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;
using Reliability.Core.Primitives;

namespace Reliability.Sets;

internal enum Combination
{
    // None is 0, so an unused entry of the cache matches no operation.
    And = 1,
    Or,

    /// <summary>The sets of one family that are not in another. In neither may a set contain another.</summary>
    Except,

    /// <summary>The sets of one family that contain none of another. <see cref="LeastFailures"/> expands it.</summary>
    Unabsorbed,
}

/// <summary>
/// Two-way nodes over a module's <see cref="Literals"/>, which hold both Boolean functions and families of sets.
/// </summary>
/// <remarks>
/// A family is a zero-suppressed diagram: High has the sets with the literal, 0 is no set and 1 the empty set alone.
/// A function takes High if the input is in the literal's state. An input's nodes form a run along Low, which ends in
/// the cofactor for its last state and leaves out the states that share it, so multi-valued inputs stay canonical.
/// </remarks>
internal sealed class NodeStore(Literals literals, AnalysisBudget budget)
{
    public const int False = 0;
    public const int True = 1;

    /// <summary>The literal of a terminal. It comes after all others, so no walk along Low needs a test for the end.</summary>
    private const int NoLiteral = int.MaxValue;

    /// <summary>In place of a node: the result is not known yet.</summary>
    private const int Pending = -1;

    /// <summary>Ends the list of a bucket. It is a terminal, and those are in no bucket.</summary>
    private const int EndOfBucket = 0;

    /// <summary>Small, since every module gets a store. Lengths stay powers of two, so that a hash can be masked.</summary>
    private const int FirstLength = 16;

    private readonly int[] _ends = literals.Ends;
    private Node[] _nodes =
    [
        new(NoLiteral, False, False, EndOfBucket),
        new(NoLiteral, True, True, EndOfBucket),
        .. new Node[FirstLength - SetTerminals.Count],
    ];
    private int[] _buckets = new int[FirstLength];

    // A new result overwrites the one in its place, so the cache stays in proportion to the nodes.
    private Result[] _cache = new Result[FirstLength];
    private Frame[] _frames = new Frame[FirstLength];

    public int Count { get; private set; } = SetTerminals.Count;

    public int Literal(int node) => _nodes[node].Literal;

    public int High(int node) => _nodes[node].High;

    public int Low(int node) => _nodes[node].Low;

    /// <summary>The sets of one family with a literal added, and those of another.</summary>
    public int Family(int literal, int with, int without) =>
        with == SetTerminals.NoSet ? without : Make(literal, with, without);

    /// <summary>The function with these cofactors for the states of the input at a position.</summary>
    public int Function(int position, ReadOnlySpan<int> cofactors)
    {
        var node = cofactors[^1];
        for (var state = cofactors.Length - 2; state >= 0; state--)
        {
            if (cofactors[state] != cofactors[^1])
            {
                node = Make(literals.Of(position, state), cofactors[state], node);
            }
        }

        return node;
    }

    /// <summary>The cofactors of a function for the states of its top input.</summary>
    public void Cofactors(int node, Span<int> cofactors)
    {
        var end = _ends[Literal(node)];

        // A state that has no node shares the last state's cofactor.
        cofactors.Fill(LastCofactor(Low(node), Literal(node)));
        for (; Literal(node) < end; node = Low(node))
        {
            cofactors[literals.StateOf(Literal(node))] = High(node);
        }
    }

    /// <summary>Combines two functions, or two families, by Shannon expansion on their first literal.</summary>
    /// <remarks>A diagram can be too deep for recursion, so each pair that waits for its halves has a frame.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Apply(Combination how, int left, int right)
    {
        var depth = 0;
        while (true)
        {
            var result =
                how == Combination.Except ? PlainDifference(left, ref right) : PlainLogic(how, ref left, ref right);
            if (result == Pending)
            {
                result = Recall(how, left, right);
            }

            if (result == Pending)
            {
                budget.Spend();
                if (depth == _frames.Length)
                {
                    Array.Resize(ref _frames, 2 * depth);
                }

                _frames[depth++] = Split(how, ref left, ref right);
                continue;
            }

            // A frame that has its high half was waiting for this result as its low half, and gives the next result.
            for (; depth > 0 && _frames[depth - 1].High != Pending; depth--)
            {
                result = Finish(how, ref _frames[depth - 1], result);
            }

            if (depth == 0)
            {
                return result;
            }

            // The result is the high half of the top frame, whose low half is next.
            ref var frame = ref _frames[depth - 1];
            frame.High = result;
            left = frame.LeftLow;
            right = frame.RightLow;
        }
    }

    /// <summary>Looks in the cache, for an operation that is expanded elsewhere.</summary>
    public bool TryRecall(Combination how, int left, int right, out int result)
    {
        result = Recall(how, left, right);
        return result != Pending;
    }

    public void Remember(Combination how, int left, int right, int result) =>
        CacheEntry(how, left, right) = new(how, left, right, result);

    /// <summary>Multiplies by large odd numbers, and takes the top 31 bits, which are the best mixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(int first, int second, int third)
    {
        unchecked
        {
            var mixed = ((ulong)first * 0xC2B2AE3D27D4EB4FUL) + (ulong)second;
            mixed = (mixed * 0x9E3779B97F4A7C15UL) + (ulong)third;
            return (int)((mixed * 0xD6E8FEB86659FD93UL) >> 33);
        }
    }

    /// <summary>An And or Or that needs no expansion, or else <see cref="Pending"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlainLogic(Combination how, ref int left, ref int right)
    {
        // Both commute. In order, a pair has one entry in the cache, and a terminal is on the left.
        (left, right) = (Math.Min(left, right), Math.Max(left, right));
        var absorbing = how == Combination.And ? False : True;
        if (left == absorbing)
        {
            return absorbing;
        }

        return IsTerminal(left) || left == right ? right : Pending;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsTerminal(int node) => node < SetTerminals.Count;

    /// <summary>A difference that needs no expansion, or else <see cref="Pending"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlainDifference(int left, ref int right)
    {
        // No set on the left has a literal that comes before its top one, so sets with such a literal take nothing away.
        while (!IsTerminal(left) && Literal(right) < Literal(left))
        {
            budget.Spend();
            right = Low(right);
        }

        if (left == right)
        {
            return SetTerminals.NoSet;
        }

        // No set contains another, so a family with the empty set has no other. A terminal thus shares a set only with itself.
        return IsTerminal(left) || IsTerminal(right) ? left : Pending;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Result CacheEntry(Combination how, int left, int right) =>
        ref _cache[Hash((int)how, left, right) & (_cache.Length - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Recall(Combination how, int left, int right)
    {
        ref var known = ref CacheEntry(how, left, right);
        return known.Left == left && known.Right == right && known.Combination == how ? known.Value : Pending;
    }

    /// <summary>Moves a pair on to its high halves, and returns the frame that remembers its low halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Frame Split(Combination how, ref int left, ref int right)
    {
        var first = _nodes[left];
        var second = _nodes[right];
        var literal = Math.Min(first.Literal, second.Literal);
        var leftLow = first.Literal == literal ? first.Low : left;
        var rightLow = second.Literal == literal ? second.Low : right;
        var frame = new Frame(left, right, literal, leftLow, rightLow, High: Pending);
        left = first.Literal == literal ? first.High : ImpliedHigh(how, left, literal);
        right = second.Literal == literal ? second.High : ImpliedHigh(how, right, literal);
        return frame;
    }

    /// <summary>Joins the two halves of a frame, and caches the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Finish(Combination how, ref Frame frame, int low)
    {
        var isRedundant = frame.High == ImpliedHigh(how, low, frame.Literal);
        var result = isRedundant ? low : Make(frame.Literal, frame.High, low);
        CacheEntry(how, frame.Left, frame.Right) = new(how, frame.Left, frame.Right, result);
        return result;
    }

    /// <summary>
    /// The high half, for a literal, of a diagram that starts after it. This is where families and functions differ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ImpliedHigh(Combination how, int node, int literal) =>
        how == Combination.Except ? SetTerminals.NoSet : LastCofactor(node, literal);

    /// <summary>The cofactor for the last state of a literal's input, of a function that starts after that literal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LastCofactor(int node, int literal)
    {
        // The last state has no node. If no other follows the literal, as with any two-state input, no node need be read.
        var end = _ends[literal];
        while (end > literal + 2 && _nodes[node].Literal < end)
        {
            node = _nodes[node].Low;
        }

        return node;
    }

    /// <summary>The one node with these fields, so that equal diagrams have equal numbers.</summary>
    private int Make(int literal, int high, int low)
    {
        ref var bucket = ref _buckets[Hash(literal, high, low) & (_buckets.Length - 1)];
        for (var node = bucket; node != EndOfBucket; node = _nodes[node].Next)
        {
            if (_nodes[node].High == high && _nodes[node].Low == low && _nodes[node].Literal == literal)
            {
                return node;
            }
        }

        _nodes[Count] = new(literal, high, low, bucket);
        bucket = Count++;
        if (Count == _nodes.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Grow()
    {
        if (2 * Count > Limits.DerivedNodes)
        {
            throw budget.Refusal(FormattableString.Invariant($"{Count:N0} nodes"));
        }

        Array.Resize(ref _nodes, 2 * Count);
        _buckets = new int[_nodes.Length];
        for (var node = SetTerminals.Count; node < Count; node++)
        {
            ref var bucket = ref _buckets[Hash(Literal(node), High(node), Low(node)) & (_buckets.Length - 1)];
            _nodes[node] = _nodes[node] with { Next = bucket };
            bucket = node;
        }

        var old = _cache;
        _cache = new Result[_nodes.Length];
        foreach (var result in old)
        {
            CacheEntry(result.Combination, result.Left, result.Right) = result;
        }
    }

    private readonly record struct Node(int Literal, int High, int Low, int Next);

    private readonly record struct Result(Combination Combination, int Left, int Right, int Value);

    /// <summary>A pair that is being expanded. Its High is the result for the high halves, or <see cref="Pending"/>.</summary>
    private record struct Frame(int Left, int Right, int Literal, int LeftLow, int RightLow, int High);
}
